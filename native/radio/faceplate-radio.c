// What the SDK's ECMA-419 Wi-Fi module lacks. That module starts the radio, and must come first.
// The SDK's older module has an access point too, but would create the station a second time.
#include "xsmc.h"
#include "xsHost.h"

#include "esp_netif.h"
#include "esp_wifi.h"
#include "esp_wifi_default.h"

#define MOST_PHONES 2

static xsSlot onAddress;
static volatile uint8_t lastReason;
static esp_netif_ip_info_t hotspotAddress;
static esp_netif_t *hotspot;

static void check(xsMachine *the, esp_err_t error) {
  if (error != ESP_OK) xsUnknownError("radio error 0x%x", error);
}

static void deliverAddress(void *machine, void *refcon, uint8_t *message, uint16_t length) {
  xsBeginHost(machine);
  xsCallFunction0(onAddress, xsUndefined);
  xsEndHost(machine);
}

static void onEvent(void *machine, esp_event_base_t base, int32_t id, void *data) {
  if (base == WIFI_EVENT && id == WIFI_EVENT_STA_DISCONNECTED)
    lastReason = ((wifi_event_sta_disconnected_t *)data)->reason;
  else if (base == IP_EVENT && (id == IP_EVENT_STA_GOT_IP || id == IP_EVENT_STA_LOST_IP))
    modMessagePostToMachine(machine, NULL, 0, deliverAddress, NULL);
}

void faceplate_radio_watch(xsMachine *the) {
  // A handler of every event runs before the SDK's, so the reason is known when that one reports.
  check(the, esp_event_handler_register(ESP_EVENT_ANY_BASE, ESP_EVENT_ANY_ID, onEvent, the));
  onAddress = xsArg(0);
  xsRemember(onAddress);
}

void faceplate_radio_reason(xsMachine *the) { xsmcSetInteger(xsResult, lastReason); }

// ESP-IDF's own function for this aborts when memory is short, and fixes the address.
static void createInterface(xsMachine *the, const char *address) {
  check(the, esp_netif_str_to_ip4(address, &hotspotAddress.ip));
  hotspotAddress.gw = hotspotAddress.ip;
  hotspotAddress.netmask.addr = ESP_IP4TOADDR(255, 255, 255, 0);
  esp_netif_inherent_config_t base = ESP_NETIF_INHERENT_DEFAULT_WIFI_AP();
  base.ip_info = &hotspotAddress;
  esp_netif_config_t config = {.base = &base, .stack = ESP_NETIF_NETSTACK_DEFAULT_WIFI_AP};
  hotspot = esp_netif_new(&config);
  check(the, hotspot ? ESP_OK : ESP_ERR_NO_MEM);
}

void faceplate_radio_openHotspot(xsMachine *the) {
  wifi_config_t config = {.ap = {.authmode = WIFI_AUTH_WPA2_PSK, .max_connection = MOST_PHONES}};
  xsmcToStringBuffer(xsArg(0), (char *)config.ap.ssid, sizeof config.ap.ssid);
  xsmcToStringBuffer(xsArg(1), (char *)config.ap.password, sizeof config.ap.password);
  if (!hotspot) createInterface(the, xsmcToString(xsArg(2)));
  if (!esp_netif_get_io_driver(hotspot)) check(the, esp_netif_attach_wifi_ap(hotspot));
  check(the, esp_wifi_set_default_wifi_ap_handlers());
  check(the, esp_wifi_set_mode(WIFI_MODE_APSTA));
  esp_err_t error = esp_wifi_set_config(WIFI_IF_AP, &config);
  // Left as it is, it would be on the air with no password.
  if (error != ESP_OK) esp_wifi_set_mode(WIFI_MODE_STA);
  check(the, error);
}

void faceplate_radio_closeHotspot(xsMachine *the) { esp_wifi_set_mode(WIFI_MODE_STA); }
