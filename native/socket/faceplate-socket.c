/*
 * Over lwIP's netconn layer, which keeps track of a connection that the peer has reset. Unlike the
 * BSD layer above it, it needs no task to wait on, and CONFIG_LWIP_MAX_SOCKETS does not limit it.
 * lwIP's task only says that something has happened. All else here runs in XS's task, and never waits.
 */
#include "xsmc.h"
#include "xsHost.h"
#include "mc.xs.h"
#include "modTimer.h"

#include "freertos/FreeRTOS.h"
#include "freertos/task.h"
#include "lwip/api.h"
#include "lwip/priv/tcp_priv.h"
#include "lwip/priv/tcpip_priv.h"
#include "lwip/tcp.h"
#include "lwip/tcpip.h"
#include "lwip/timeouts.h"
#include "lwip/udp.h"

#define MOST_DATAGRAM_BYTES 1500
#define FULL_QUEUE_RETRY_MS 5
/* ESP-IDF's lwIP takes the memory of a whole segment for each that it sends, however short. */
#define MOST_SEGMENTS 2
/* While the other connections hold this many, one sends a segment at a time. */
#define CROWD_SEGMENTS 3
/* How many closed connections of a port may wait for their last bytes to be taken, or in TIME_WAIT. */
#define MOST_CLOSING 4

typedef enum { STREAM, LISTENER, DATAGRAMS } Kind;

typedef struct Socket {
	struct Socket *next;
	struct netconn *conn;
	xsSlot self;
	Kind kind;
	/* What script has been told of, and what has come since. The receive window bounds them. */
	struct pbuf *readable, *newer;
	/* Only one of each is taken from lwIP at a time, so its own bounded queues hold the rest. */
	struct netconn *caller;
	struct netbuf *datagram;
	int offset, room;
	/* How the connection has ended, and how much of that script knows. */
	err_t ending, toldEnding;
	ip_addr_t group;
} Socket;

static xsMachine *machine;
/* The one that has waited longest for a callback comes first. */
static Socket *sockets;
static modTimer nextTurn;
static volatile bool isPosted;

/* A control block may be touched only in lwIP's task, which can free it at any other moment. */
typedef struct {
	struct tcpip_api_call_data call;
	struct netconn *conn;
	void *bytes;
	xsUnsignedValue length;
	int room;
} Errand;

static int segmentsAllowed(struct tcp_pcb *pcb)
{
	int held = 0;
	for (struct tcp_pcb *other = tcp_active_pcbs; other; other = other->next)
		held += other == pcb ? 0 : tcp_sndqueuelen(other);
	return held < CROWD_SEGMENTS ? MOST_SEGMENTS : 1;
}

/* With no bytes, it sends what has been written. So the writes of one callback share their segments. */
static err_t writeAndMeasure(struct tcpip_api_call_data *call)
{
	Errand *errand = (Errand *)call;
	struct tcp_pcb *pcb = errand->conn->pcb.tcp;
	if (!pcb || NETCONN_CONNECT == errand->conn->state)
		return ERR_CONN;
	if (errand->length > tcp_sndbuf(pcb))
		return ERR_WOULDBLOCK;
	tcp_nagle_disable(pcb);
	if (!errand->length)
		tcp_output(pcb);
	else if (tcp_write(pcb, errand->bytes, errand->length, TCP_WRITE_FLAG_COPY))
		return ERR_MEM;
	int room = (segmentsAllowed(pcb) - tcp_sndqueuelen(pcb)) * tcp_mss(pcb);
#if TCP_OVERSIZE
	room += pcb->unsent_oversize;
#endif
	errand->room = LWIP_MAX(0, LWIP_MIN(room, (int)tcp_sndbuf(pcb)));
	return ERR_OK;
}

static err_t reset(struct tcpip_api_call_data *call)
{
	struct tcp_pcb *pcb = ((Errand *)call)->conn->pcb.tcp;
	if (pcb)
		tcp_abort(pcb);
	return ERR_OK;
}

/* Leaves room for one more. In lwIP's lists, the newest comes first. */
static void dropOldest(struct tcp_pcb *pcb, u16_t port)
{
	int closing = 1;
	for (struct tcp_pcb *next; pcb; pcb = next) {
		next = pcb->next;
		bool isClosed = (pcb->flags & TF_RXCLOSED) && !pcb->callback_arg;
		bool isWaiting = TIME_WAIT == pcb->state || tcp_sndqueuelen(pcb);
		if (isClosed && isWaiting && port == pcb->local_port && ++closing > MOST_CLOSING)
			tcp_abort(pcb);
	}
}

/* lwIP goes on with a closed connection for minutes if its peer is silent, so bound what that holds. */
static err_t prepareToClose(struct tcpip_api_call_data *call)
{
	struct tcp_pcb *pcb = ((Errand *)call)->conn->pcb.tcp;
	if (!pcb)
		return ERR_OK;
	/* With bytes unread, closing resets the connection, and drops what has not left. */
	tcp_output(pcb);
#if TCP_QUEUE_OOSEQ
	/* Segments that came out of order hold the radio's buffers. */
	tcp_free_ooseq(pcb);
#endif
	dropOldest(tcp_active_pcbs, pcb->local_port);
	dropOldest(tcp_tw_pcbs, pcb->local_port);
	return ERR_OK;
}

static void detach(Socket *socket)
{
	for (Socket **link = &sockets; *link; link = &(*link)->next)
		if (*link == socket) {
			*link = socket->next;
			break;
		}
	socket->next = NULL;
}

static void append(Socket *socket)
{
	Socket **link = &sockets;
	while (*link)
		link = &(*link)->next;
	*link = socket;
}

/* Copies what has come. Each segment holds one of the radio's few buffers, without which it is deaf. */
static void takeSegments(Socket *socket)
{
	struct pbuf *segment;
	while (!socket->ending) {
		err_t error = netconn_recv_tcp_pbuf_flags(socket->conn, &segment, NETCONN_NOAUTORCVD);
		if (error) {
			socket->ending = ERR_WOULDBLOCK == error ? ERR_OK : error;
			return;
		}
		if (socket->newer)
			pbuf_cat(socket->newer, segment);
		else
			socket->newer = segment;
		struct pbuf *copy = pbuf_clone(PBUF_RAW, PBUF_RAM, socket->newer);
		if (copy) {
			pbuf_free(socket->newer);
			socket->newer = copy;
		}
	}
	if (!socket->conn->pcb.tcp)
		socket->ending = ERR_RST;
}

/* Each of these gives the callback that is due, or XS_NO_ID. */
static xsIdentifier pollStream(Socket *socket, int *count)
{
	Errand errand = {.conn = socket->conn};
	if (socket->toldEnding && ERR_CLSD != socket->toldEnding)
		return XS_NO_ID;
	takeSegments(socket);
	if (socket->room < MOST_SEGMENTS * TCP_MSS && !tcpip_api_call(writeAndMeasure, &errand.call) && errand.room > socket->room) {
		*count = socket->room = errand.room;
		return xsID_onWritable;
	}
	if (socket->readable)
		return XS_NO_ID;
	if (socket->newer) {
		socket->readable = socket->newer;
		socket->newer = NULL;
		socket->offset = 0;
		*count = socket->readable->tot_len;
		return xsID_onReadable;
	}
	if (socket->ending == socket->toldEnding)
		return XS_NO_ID;
	socket->toldEnding = socket->ending;
	return ERR_CLSD == socket->ending ? xsID_onEnd : xsID_onError;
}

static xsIdentifier pollListener(Socket *socket)
{
	err_t error = ERR_ABRT;
	/* That error stands for a caller for whom lwIP had no memory. */
	while (!socket->caller && ERR_ABRT == error)
		error = netconn_accept(socket->conn, &socket->caller);
	return error ? XS_NO_ID : xsID_onReadable;
}

static xsIdentifier pollDatagrams(Socket *socket)
{
	while (!socket->datagram && !netconn_recv(socket->conn, &socket->datagram)) {
		if (netbuf_len(socket->datagram) <= MOST_DATAGRAM_BYTES)
			return xsID_onReadable;
		netbuf_delete(socket->datagram);
		socket->datagram = NULL;
	}
	return XS_NO_ID;
}

static void takeTurn(void);

static void onNextTurn(modTimer timer, void *refcon, int size)
{
	nextTurn = NULL;
	takeTurn();
}

static void lookAgain(void)
{
	if (!nextTurn)
		nextTurn = modTimerAdd(0, 0, onNextTurn, NULL, 0);
}

/* Makes one callback at most, so that timers run between any two. */
static void takeTurn(void)
{
	for (Socket *socket = sockets; socket; socket = socket->next) {
		int count = 1;
		xsIdentifier callback = STREAM == socket->kind ? pollStream(socket, &count)
			: LISTENER == socket->kind ? pollListener(socket) : pollDatagrams(socket);
		if (XS_NO_ID == callback)
			continue;
		detach(socket);
		append(socket);
		lookAgain();
		xsBeginHost(machine);
		xsmcVars(2);
		xsmcGet(xsVar(0), socket->self, callback);
		xsmcSetInteger(xsVar(1), count);
		if (xsmcTest(xsVar(0)))
			xsCallFunction1(xsVar(0), socket->self, xsVar(1));
		xsEndHost(machine);
		return;
	}
}

static void onMessage(void *the, void *refcon, uint8_t *message, uint16_t length)
{
	isPosted = false;
	if (!nextTurn)
		takeTurn();
}

/* The other way of posting waits for room in the queue, while XS's task may be waiting for lwIP's. */
static void post(void *unused)
{
	if (modMessagePostToMachineFromISR(machine, onMessage, NULL))
		sys_timeout(FULL_QUEUE_RETRY_MS, post, NULL);
}

static void onActivity(struct netconn *conn, enum netconn_evt event, u16_t length)
{
	if (isPosted || NETCONN_EVT_RCVMINUS == event || NETCONN_EVT_SENDMINUS == event)
		return;
	isPosted = true;
	post(NULL);
}

/* Once a FIN has been read, netconn_delete() takes the first step for done, and aborts. */
static void discard(struct netconn *conn)
{
	netconn_prepare_delete(conn);
	netconn_delete(conn);
}

void faceplate_socket_destroy(void *data)
{
	Socket *socket = data;
	if (!socket)
		return;
	detach(socket);
	if (socket->readable)
		pbuf_free(socket->readable);
	if (socket->newer)
		pbuf_free(socket->newer);
	if (!ip_addr_isany_val(socket->group))
		netconn_join_leave_group(socket->conn, &socket->group, IP4_ADDR_ANY, NETCONN_LEAVE);
	netbuf_delete(socket->datagram);
	discard(socket->caller);
	/* lwIP would free the callers that wait from this task, while its own may be using them. */
	while (LISTENER == socket->kind && !netconn_accept(socket->conn, &socket->caller))
		discard(socket->caller);
	discard(socket->conn);
	c_free(socket);
}

static void release(xsMachine *the, Socket *socket)
{
	xsForget(socket->self);
	xsmcSetHostData(xsThis, NULL);
	faceplate_socket_destroy(socket);
}

/* While lwIP's task outranks XS's, a flood of packets stops the event loop, and the watchdog bites. */
static void takePriority(void *priority)
{
	vTaskPrioritySet(NULL, (UBaseType_t)priority);
}

/* Gives `this` a socket, on `conn` or else on a new one. */
static Socket *create(xsMachine *the, Kind kind, struct netconn *conn)
{
	if (!netif_list)
		xsUnknownError("no network");
	if (!conn)
		conn = netconn_new_with_callback(DATAGRAMS == kind ? NETCONN_UDP : NETCONN_TCP, onActivity);
	Socket *socket = conn ? c_calloc(1, sizeof(Socket)) : NULL;
	if (!socket) {
		discard(conn);
		xsRangeError("no socket");
	}
	if (!machine)
		tcpip_callback(takePriority, (void *)uxTaskPriorityGet(NULL));
	machine = the;
	socket->conn = conn;
	socket->kind = kind;
	socket->self = xsThis;
	netconn_set_nonblocking(conn, true);
	xsmcSetHostData(xsThis, socket);
	xsRemember(socket->self);
	append(socket);
	lookAgain();
	return socket;
}

static void refuse(xsMachine *the, Socket *socket, char *reason)
{
	release(the, socket);
	xsUnknownError(reason);
}

/* Get it after the arguments: converting one can run script, which can close the socket. */
static Socket *socketOf(xsMachine *the, xsSlot *instance)
{
	return xsmcGetHostDataValidate(*instance, faceplate_socket_destroy);
}

static ip_addr_t addressAt(xsMachine *the, int argument)
{
	ip_addr_t address = IPADDR4_INIT(0);
	if (!ip4addr_aton(xsmcToString(xsArg(argument)), ip_2_ip4(&address)))
		xsRangeError("invalid address");
	return address;
}

static int portAt(xsMachine *the, int argument)
{
	int port = xsmcToInteger(xsArg(argument));
	if (port < 0 || port > 65535)
		xsRangeError("invalid port");
	return port;
}

static void setAddress(xsMachine *the, xsSlot *slot, const ip_addr_t *address)
{
	char text[IPADDR_STRLEN_MAX];
	xsmcSetString(*slot, ipaddr_ntoa_r(address, text, sizeof(text)));
}

void faceplate_socket_close(xsMachine *the)
{
	if (!xsmcGetHostData(xsThis))
		return;
	Socket *socket = socketOf(the, &xsThis);
	Errand errand = {.conn = socket->conn};
	if (STREAM == socket->kind)
		tcpip_api_call(xsmcArgc && xsmcTest(xsArg(0)) ? reset : prepareToClose, &errand.call);
	release(the, socket);
}

void faceplate_socket_connect(xsMachine *the)
{
	ip_addr_t address = addressAt(the, 0);
	int port = portAt(the, 1);
	Socket *socket = create(the, STREAM, NULL);
	err_t error = netconn_connect(socket->conn, &address, port);
	if (error && ERR_INPROGRESS != error)
		refuse(the, socket, "connect error");
}

void faceplate_socket_listen(xsMachine *the)
{
	int port = portAt(the, 0);
	Socket *socket = create(the, LISTENER, NULL);
	/* Or the port stays taken for two minutes after its last connection. */
	ip_set_option(socket->conn->pcb.ip, SOF_REUSEADDR);
	if (netconn_bind(socket->conn, IP4_ADDR_ANY, port) || netconn_listen(socket->conn))
		refuse(the, socket, "socket bind");
}

void faceplate_socket_accept(xsMachine *the)
{
	Socket *listener = socketOf(the, &xsArg(0));
	struct netconn *caller = listener->caller;
	if (!caller)
		xsUnknownError("invalid from");
	listener->caller = NULL;
	create(the, STREAM, caller);
}

void faceplate_socket_peer(xsMachine *the)
{
	ip_addr_t address;
	u16_t port;
	if (!netconn_peer(socketOf(the, &xsThis)->conn, &address, &port))
		setAddress(the, &xsResult, &address);
}

void faceplate_socket_read(xsMachine *the)
{
	bool isNumber = xsmcTest(xsArg(1));
	xsType wanted = xsmcTypeOf(xsArg(0));
	uint8_t number;
	void *bytes = &number;
	xsUnsignedValue count = 1;
	if (!isNumber && xsReferenceType == wanted)
		xsmcGetBufferWritable(xsArg(0), &bytes, &count);
	else if (!isNumber && xsUndefinedType != wanted)
		count = xsmcToInteger(xsArg(0));

	Socket *socket = socketOf(the, &xsThis);
	if (!socket->readable)
		return;
	xsUnsignedValue unread = socket->readable->tot_len - socket->offset;
	if (!isNumber && xsUndefinedType == wanted)
		count = unread;
	if (count > unread)
		xsUnknownError("invalid");
	if (!isNumber && xsReferenceType != wanted)
		bytes = xsmcSetArrayBuffer(xsResult, NULL, count);
	pbuf_copy_partial(socket->readable, bytes, count, socket->offset);
	if (isNumber || xsReferenceType == wanted)
		xsmcSetInteger(xsResult, isNumber ? number : count);
	socket->offset += count;
	if (count < unread)
		return;
	netconn_tcp_recvd(socket->conn, socket->offset);
	pbuf_free(socket->readable);
	socket->readable = NULL;
	lookAgain();
}

void faceplate_socket_write(xsMachine *the)
{
	Errand errand = {0};
	xsmcGetBufferReadable(xsArg(0), &errand.bytes, &errand.length);
	Socket *socket = socketOf(the, &xsThis);
	errand.conn = socket->conn;
	err_t error = tcpip_api_call(writeAndMeasure, &errand.call);
	if (error)
		xsUnknownError(ERR_WOULDBLOCK == error ? "would block" : "write failed");
	lookAgain();
	xsmcSetInteger(xsResult, socket->room = errand.room);
}

void faceplate_socket_bind(xsMachine *the)
{
	int port = portAt(the, 0);
	ip_addr_t group = xsmcTest(xsArg(1)) ? addressAt(the, 1) : *IP4_ADDR_ANY;
	Socket *socket = create(the, DATAGRAMS, NULL);
	/* Multicast DNS asks for this. */
	socket->conn->pcb.udp->ttl = 255;
	udp_set_multicast_ttl(socket->conn->pcb.udp, 255);
	if (netconn_bind(socket->conn, IP4_ADDR_ANY, port))
		refuse(the, socket, "socket bind");
	if (!ip_addr_isany_val(group) && netconn_join_leave_group(socket->conn, &group, IP4_ADDR_ANY, NETCONN_JOIN))
		refuse(the, socket, "cannot join the group");
	socket->group = group;
}

void faceplate_socket_receive(xsMachine *the)
{
	Socket *socket = socketOf(the, &xsThis);
	struct netbuf *datagram = socket->datagram;
	if (!datagram)
		return;
	xsmcVars(1);
	netbuf_copy(datagram, xsmcSetArrayBuffer(xsResult, NULL, netbuf_len(datagram)), netbuf_len(datagram));
	setAddress(the, &xsVar(0), netbuf_fromaddr(datagram));
	xsmcSet(xsResult, xsID_address, xsVar(0));
	xsmcSetInteger(xsVar(0), netbuf_fromport(datagram));
	xsmcSet(xsResult, xsID_port, xsVar(0));
	netbuf_delete(datagram);
	socket->datagram = NULL;
	lookAgain();
}

void faceplate_socket_send(xsMachine *the)
{
	ip_addr_t address = addressAt(the, 1);
	int port = portAt(the, 2);
	struct netbuf datagram = {0};
	void *bytes;
	xsUnsignedValue length;
	xsmcGetBufferReadable(xsArg(0), &bytes, &length);
	Socket *socket = socketOf(the, &xsThis);
	bool isSent = length <= MOST_DATAGRAM_BYTES && netbuf_alloc(&datagram, length)
		&& !netbuf_take(&datagram, bytes, length) && !netconn_sendto(socket->conn, &datagram, &address, port);
	netbuf_free(&datagram);
	if (!isSent)
		xsUnknownError("UDP send failed");
}
