/*
 * Holds XS to the memory that it starts with on an ESP32-C3, and measures what it uses.
 * The linker puts these allocators in place of Linux's, which never run out.
 */
#include "xsAll.h"
#include "xsmc.h"
#include "bridge.h"

#define ESP32_SLOT_BYTES 16
/* The stack grows down. Its unused slots are painted, and the lowest to lose its paint is the peak. */
#define PAINT 0x7f

/* In bytes, for the stack, the slots and the chunks together. */
extern const int heapLimit;

static _Alignas(16) txByte chunkArena[1 << 20];
static int collections;

static int reservedBytes(txMachine *the)
{
	txSize slots = the->maximumHeapCount + (the->stackTop - the->stackBottom);
	return slots * ESP32_SLOT_BYTES + the->maximumChunksSize;
}

/* Arrays and waiting generators keep slots in chunks, where they are twice an ESP32's size. */
static int oversizeBytes(txMachine *the)
{
	int bytes = 0;
	for (txSlot *heap = the->firstHeap; heap; heap = heap->next)
		for (txSlot *slot = heap + 1; slot < heap->value.reference; slot++) {
			txSlot *items = slot->kind == XS_ARRAY_KIND   ? slot->value.array.address
			                : slot->kind == XS_STACK_KIND ? slot->value.stack.address
			                                              : NULL;
			txByte *at = (txByte *)items;
			if (at > chunkArena && at < chunkArena + sizeof(chunkArena))
				bytes += (((txChunk *)items)[-1].size - sizeof(txChunk)) / 2;
		}
	return bytes;
}

/* XS asks for memory just after a collection, so only what is live earns the allowance. */
static int hasRoom(txMachine *the, int bytes)
{
	return reservedBytes(the) + bytes <= heapLimit + oversizeBytes(the);
}

static void giveBackFreeChunks(txMachine *the)
{
	txBlock *block = the->firstBlock;
	the->maximumChunksSize -= block->limit - block->current;
	block->limit = block->current;
}

void takeBackAllowance(xsMachine *the)
{
	if (reservedBytes(the) <= heapLimit)
		return;
	fxCollect(the, XS_COMPACT_FLAG);
	giveBackFreeChunks(the);
}

/* XS extends its block when the new memory follows it. */
void *__wrap_fxAllocateChunks(txMachine *the, txSize size)
{
	if (!the->firstBlock)
		return chunkArena;
	giveBackFreeChunks(the);
	return hasRoom(the, size) ? the->firstBlock->limit : NULL;
}

txSlot *__wrap_fxAllocateSlots(txMachine *the, txSize count)
{
	if (!hasRoom(the, count * ESP32_SLOT_BYTES)) {
		fxCollect(the, XS_COMPACT_FLAG | XS_ORGANIC_FLAG);
		giveBackFreeChunks(the);
	}
	return hasRoom(the, count * ESP32_SLOT_BYTES) ? malloc(count * sizeof(txSlot)) : NULL;
}

/* Each collection marks the keeper once, so long as it has data. */
static void countCollection(xsMachine *the, void *data, xsMarkRoot mark)
{
	collections++;
}

void startWatchingMemory(xsMachine *the, xsSlot *keeper)
{
	static const xsHostHooks hooks = {NULL, countCollection, NULL};
	*keeper = xsNewHostObject(NULL);
	xsmcSetHostData(*keeper, &collections);
	xsSetHostHooks(*keeper, (xsHostHooks *)&hooks);
	for (txSlot *slot = the->stackBottom; slot < the->stack; slot++)
		slot->kind = PAINT;
}

void writeMemory(xsMachine *the, FILE *out)
{
	int organic = collections;
	fxCollect(the, XS_COMPACT_FLAG);
	collections = organic;
	txSlot *deepest = the->stackBottom;
	while (deepest->kind == PAINT)
		deepest++;
	fprintf(out,
		"{\"slots\":%d,\"chunkBytes\":%d,\"keys\":%d,\"reservedBytes\":%d,\"stackSlots\":%d,\"collections\":%d}",
		the->currentHeapCount, the->currentChunksSize, the->keyIndex - the->keyOffset,
		reservedBytes(the), (int)(the->stackTop - deepest), collections);
}
