/* Lines to and from the check, on the descriptors that remote.ts opens, and a look at memory. */
#include "xsAll.h"
#include "xs.h"

#include <stdio.h>
#include <unistd.h>

#define FROM_HOST 7
#define TO_HOST 8

void xs_bridge_exchange(xsMachine *the)
{
	static FILE *replies;
	static char *line;
	static size_t size;

	if (!replies)
		replies = fdopen(FROM_HOST, "r");
	dprintf(TO_HOST, "%s\n", xsToString(xsArg(0)));
	if (getline(&line, &size, replies) < 0)
		_exit(0);
	xsResult = xsString(line);
}

/* Linked in place of fxAbort, whose dialogue nobody would close. */
void __wrap_fxAbort(xsMachine *the, int status)
{
	dprintf(TO_HOST, "{\"crash\":\"an XS abort: %s\"}\n", fxAbortString(status));
	_exit(1);
}

/* The stack grows down. Its unused slots are painted, and the lowest to lose its paint is the peak. */
#define PAINT 0x7f

static txSlot *shallowest, *deepest;

void xs_bridge_leave(xsMachine *the)
{
	for (txSlot *slot = the->stackBottom; slot < the->stack; slot++)
		slot->kind = PAINT;
	if (!shallowest || the->stack > shallowest)
		shallowest = the->stack;
}

void xs_bridge_enter(xsMachine *the)
{
	txSlot *slot = the->stackBottom;
	while (slot->kind == PAINT)
		slot++;
	if (!deepest || slot < deepest)
		deepest = slot;
}

void xs_bridge_memory(xsMachine *the)
{
	xsCollectGarbage();
	txSize slots = the->currentHeapCount, chunkBytes = the->currentChunksSize;
	xsResult = xsNewArray(3);
	xsSetIndex(xsResult, 0, xsInteger(slots));
	xsSetIndex(xsResult, 1, xsInteger(chunkBytes));
	xsSetIndex(xsResult, 2, xsInteger(shallowest - deepest));
}
