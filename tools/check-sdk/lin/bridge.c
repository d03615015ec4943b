/* Lines to and from the check, on the descriptors that remote.ts opens, and a look at the heap. */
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

void xs_bridge_heap(xsMachine *the)
{
	xsCollectGarbage();
	txSize slots = the->currentHeapCount, chunkBytes = the->currentChunksSize;
	xsResult = xsNewArray(2);
	xsSetIndex(xsResult, 0, xsInteger(slots));
	xsSetIndex(xsResult, 1, xsInteger(chunkBytes));
}
