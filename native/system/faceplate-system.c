#include "xsAll.h"
#include "xs.h"

#include "esp_attr.h"
#include "esp_mac.h"
#include "esp_private/esp_clk.h"
#include "esp_random.h"
#include "esp_system.h"
#include "esp_timer.h"
#include "hal/efuse_ll.h"
#include "soc/rtc_cntl_reg.h"

/* The RTC's watchdog needs no sdkconfig. Its HAL is not on the SDK's include path. */
#define WATCHDOG_KEY 0x50D83AA1
#define RESET_SYSTEM 3
#define LONGEST_RESET_PULSE 7
/* The slow clock's period is in microseconds, with this many bits of fraction. */
#define PERIOD_FRACTION_BITS 19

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
#ifndef mxDebug
	uint64_t microseconds = (uint64_t)xsToInteger(xsArg(0)) * 1000;
	uint32_t ticks = (microseconds << PERIOD_FRACTION_BITS) / esp_clk_slowclk_cal_get();
#if !CONFIG_IDF_TARGET_ESP32
	ticks >>= 1 + efuse_ll_get_wdt_delay_sel();
#endif
	REG_WRITE(RTC_CNTL_WDTWPROTECT_REG, WATCHDOG_KEY);
	REG_WRITE(RTC_CNTL_WDTCONFIG1_REG, ticks);
	REG_SET_BIT(RTC_CNTL_WDTFEED_REG, RTC_CNTL_WDT_FEED);
	if (!REG_GET_BIT(RTC_CNTL_WDTCONFIG0_REG, RTC_CNTL_WDT_EN)) {
		REG_SET_FIELD(RTC_CNTL_WDTCONFIG0_REG, RTC_CNTL_WDT_STG0, RESET_SYSTEM);
		REG_SET_FIELD(RTC_CNTL_WDTCONFIG0_REG, RTC_CNTL_WDT_SYS_RESET_LENGTH, LONGEST_RESET_PULSE);
		REG_SET_BIT(RTC_CNTL_WDTCONFIG0_REG, RTC_CNTL_WDT_EN | RTC_CNTL_WDT_PAUSE_IN_SLP);
	}
	REG_WRITE(RTC_CNTL_WDTWPROTECT_REG, 0);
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
