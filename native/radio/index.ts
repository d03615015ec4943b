declare function native<Signature>(name: string): Signature;

/** What the SDK's Wi-Fi module lacks. That module must have started the radio. */
export default Object.freeze({
  /** Call it once. `onAddress` hears whenever DHCP gives an address or takes it away. */
  watch: native<(onAddress: () => void) => void>("faceplate_radio_watch"),
  /** ESP-IDF's `wifi_err_reason_t` for the last disconnection. */
  reason: native<() => number>("faceplate_radio_reason"),
  /** With WPA2, and DHCP that names the board as router and name server. The station carries on. */
  openHotspot: native<(name: string, password: string, address: string) => void>(
    "faceplate_radio_openHotspot",
  ),
  closeHotspot: native<() => void>("faceplate_radio_closeHotspot"),
});
