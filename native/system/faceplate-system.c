#include "xsAll.h"
#include "xs.h"

#include "esp_attr.h"
#include "esp_mac.h"
#include "esp_private/periph_ctrl.h"
#include "esp_random.h"
#include "esp_system.h"
#include "esp_timer.h"
#include "soc/timer_group_reg.h"

/*
 * Timer group 0's watchdog, by register, since its HAL is not on the SDK's include path. The RTC's
 * would outlast a reset over USB, and bite while a browser flashes the board.
 */
#define WATCHDOG_KEY 0x50D83AA1
#define RESET_SYSTEM 3
#define LONGEST_RESET_PULSE 7
#define TICKS_A_MS 2
#define PRESCALER (APB_CLK_FREQ / 1000 / TICKS_A_MS)
#ifndef TIMG_WDT_CONF_UPDATE_EN
#define TIMG_WDT_CONF_UPDATE_EN 0
#endif

/* XS also ends in esp_restart() when it aborts, so a restart on purpose leaves a mark. */
#define ON_PURPOSE 0x46616365
static RTC_NOINIT_ATTR uint32_t mark;
static uint32_t markAtStart;

static void __attribute__((constructor)) takeMark(void)
{
	markAtStart = mark;
	mark = 0;
}

void faceplate_system_feedWatchdog(xsMachine *the)
{
/* A breakpoint is no hang. And ESP-IDF's own task watchdog, if it is on, has this one. */
#if !defined(mxDebug) && !CONFIG_ESP_TASK_WDT_EN
	static bool isOn;
	uint32_t ticks = xsToInteger(xsArg(0)) * TICKS_A_MS;
	if (!isOn)
		periph_module_enable(PERIPH_TIMG0_MODULE);
	isOn = true;
	REG_WRITE(TIMG_WDTWPROTECT_REG(0), WATCHDOG_KEY);
	REG_WRITE(TIMG_WDTCONFIG1_REG(0), (uint32_t)PRESCALER << TIMG_WDT_CLK_PRESCALE_S);
	REG_WRITE(TIMG_WDTCONFIG2_REG(0), ticks);
	REG_WRITE(TIMG_WDTFEED_REG(0), 1);
	REG_WRITE(TIMG_WDTCONFIG0_REG(0), TIMG_WDT_EN | RESET_SYSTEM << TIMG_WDT_STG0_S |
		LONGEST_RESET_PULSE << TIMG_WDT_SYS_RESET_LENGTH_S);
	REG_SET_BIT(TIMG_WDTCONFIG0_REG(0), TIMG_WDT_CONF_UPDATE_EN);
	REG_WRITE(TIMG_WDTWPROTECT_REG(0), 0);
#endif
}

void faceplate_system_restart(xsMachine *the)
{
	mark = ON_PURPOSE;
	esp_restart();
}

static const char *cause(void)
{
	switch (esp_reset_reason()) {
	case ESP_RST_SW:
		return ON_PURPOSE == markAtStart ? "restart" : "abort";
	case ESP_RST_WDT:
	case ESP_RST_INT_WDT:
	case ESP_RST_TASK_WDT:
		return "watchdog";
	case ESP_RST_PANIC:
		return "panic";
	case ESP_RST_BROWNOUT:
		return "brownout";
	default:
		return "power";
	}
}

void faceplate_system_cause(xsMachine *the)
{
	xsResult = xsString((char *)cause());
}

void faceplate_system_uptimeSeconds(xsMachine *the)
{
	xsResult = xsInteger(esp_timer_get_time() / 1000000);
}

void faceplate_system_freeScriptMemory(xsMachine *the)
{
	xsCollectGarbage();
	int slots = (the->maximumHeapCount - the->currentHeapCount) * sizeof(txSlot);
	int chunks = the->maximumChunksSize - the->currentChunksSize;
	int unclaimed = the->heap_pend - the->heap_ptr;
	xsResult = xsInteger(slots + chunks + unclaimed);
}

void faceplate_system_freeSystemMemory(xsMachine *the)
{
	xsResult = xsInteger(esp_get_free_heap_size());
}

void faceplate_system_id(xsMachine *the)
{
	uint8_t mac[8] = {0};
	char id[13] = {0};
	esp_efuse_mac_get_default(mac);
	for (int digit = 0; digit < 12; digit++)
		id[digit] = "0123456789abcdef"[digit & 1 ? mac[digit / 2] & 15 : mac[digit / 2] >> 4];
	xsResult = xsString(id);
}

void faceplate_system_random(xsMachine *the)
{
	xsResult = xsNumber(esp_random());
}
