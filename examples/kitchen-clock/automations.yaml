# For Home Assistant. Put your own entities in place of the four below.

# Each slide is sent when it changes and every five minutes, and expires if Home Assistant stops.
- alias: Kitchen clock temperature
  triggers:
    - trigger: state
      entity_id: sensor.outside_temperature
    - trigger: time_pattern
      minutes: /5
  conditions: "{{ has_value('sensor.outside_temperature') }}"
  actions:
    - action: mqtt.publish
      data:
        topic: faceplate/kitchen/slide/outside
        payload: "keep=15min 🌡{{ states('sensor.outside_temperature') | round }}°C"

# With no bus to tell of, the empty payload removes the slide.
- alias: Kitchen clock bus
  triggers:
    - trigger: state
      entity_id: sensor.next_bus_minutes
    - trigger: time_pattern
      minutes: /5
  actions:
    - action: mqtt.publish
      data:
        topic: faceplate/kitchen/slide/bus
        payload: "{% if has_value('sensor.next_bus_minutes') %}keep=6min 🚌{{ states('sensor.next_bus_minutes') }} min{% endif %}"

- alias: Kitchen clock doorbell
  triggers:
    - trigger: state
      entity_id: binary_sensor.doorbell
      to: "on"
  actions:
    - action: mqtt.publish
      data:
        topic: faceplate/kitchen/notify
        payload: 🔔Door

# An alert stays until a key is pressed, and lights the display at night.
- alias: Kitchen clock leak
  triggers:
    - trigger: state
      entity_id: binary_sensor.sink_leak
      to: "on"
  actions:
    - action: mqtt.publish
      data:
        topic: faceplate/kitchen/alert
        payload: 💧Leak
