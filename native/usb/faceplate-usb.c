#include "xsmc.h"
#include "xsHost.h"
#include "sdkconfig.h"

#include <stdio.h>

#if !CONFIG_SOC_USB_SERIAL_JTAG_SUPPORTED
#define REFUSAL "this processor has no USB port of its own"
#elif defined(mxDebug) || defined(mxInstrument)
#define REFUSAL "a debug build keeps USB for the debugger; flash a release build"
#endif

#ifdef REFUSAL

void faceplate_usb_open(xsMachine *the) { xsUnknownError(REFUSAL); }
void faceplate_usb_read(xsMachine *the) { xsUnknownError(REFUSAL); }
void faceplate_usb_write(xsMachine *the) { xsUnknownError(REFUSAL); }

#else

/* ESP-IDF's driver drops what its buffer has no room for. Left in the FIFO, it holds the host back. */
#include "esp_intr_alloc.h"
#include "soc/interrupts.h"
#include "soc/usb_serial_jtag_reg.h"

#define PACKET_BYTES 64
#define EVENTS (USB_SERIAL_JTAG_SERIAL_OUT_RECV_PKT_INT_ENA | USB_SERIAL_JTAG_SERIAL_IN_EMPTY_INT_ENA)
#define FIFO_HAS(bit) REG_GET_BIT(USB_SERIAL_JTAG_EP1_CONF_REG, USB_SERIAL_JTAG_##bit)

static xsSlot onEvent;
static intr_handle_t interrupt;
static volatile bool isPosted;

static void deliver(void *the, void *refcon, uint8_t *message, uint16_t length)
{
	isPosted = false;
	xsBeginHost(the);
	xsCallFunction0(xsAccess(onEvent), xsUndefined);
	xsEndHost(the);
}

static void onInterrupt(void *the)
{
	REG_WRITE(USB_SERIAL_JTAG_INT_CLR_REG, EVENTS);
	if (isPosted)
		return;
	isPosted = true;
	if (modMessagePostToMachineFromISR(the, deliver, NULL))
		isPosted = false;
	portYIELD_FROM_ISR();
}

void faceplate_usb_open(xsMachine *the)
{
	if (interrupt || esp_intr_alloc(ETS_USB_SERIAL_JTAG_INTR_SOURCE, 0, onInterrupt, the, &interrupt))
		xsUnknownError("the USB port is in use");
	/* ESP-IDF copies stdout, and so trace(), to this port, where it would cut into our packets. */
	freopen("/dev/null", "w", stdout);
	onEvent = xsArg(0);
	xsRemember(onEvent);
	REG_WRITE(USB_SERIAL_JTAG_INT_ENA_REG, EVENTS);
}

void faceplate_usb_read(xsMachine *the)
{
	uint8_t *buffer;
	xsUnsignedValue size, count = 0;
	xsmcGetBufferWritable(xsArg(0), (void **)&buffer, &size);
	while (count < size && count < PACKET_BYTES && FIFO_HAS(SERIAL_OUT_EP_DATA_AVAIL))
		buffer[count++] = REG_READ(USB_SERIAL_JTAG_EP1_REG);
	xsmcSetInteger(xsResult, count);
}

void faceplate_usb_write(xsMachine *the)
{
	uint8_t *bytes;
	xsUnsignedValue size, count = 0;
	xsmcGetBufferReadable(xsArg(0), (void **)&bytes, &size);
	/* After a full packet, the host would keep the bytes back and wait for more. */
	while (count < size && count < PACKET_BYTES - 1 && FIFO_HAS(SERIAL_IN_EP_DATA_FREE))
		REG_WRITE(USB_SERIAL_JTAG_EP1_REG, bytes[count++]);
	if (count)
		REG_WRITE(USB_SERIAL_JTAG_EP1_CONF_REG, USB_SERIAL_JTAG_WR_DONE);
	xsmcSetInteger(xsResult, count);
}

#endif
