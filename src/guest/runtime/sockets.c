/* Sockets on the simulated loopback network. src/machine/net has the rules. */
#include <sys/socket.h>

#include "machine.h"

/* The higher bits are the machine's own. */
#define PUBLIC_FLAGS 0xffff

int socket(int domain, int type, int protocol) {
  return checked(__socket_open(domain, type, protocol));
}

int socketpair(int domain, int type, int protocol, int ends[2]) {
  return checked(__socket_pair(domain, type, protocol, ends));
}

int bind(int fd, const struct sockaddr *address, socklen_t length) {
  return checked(__socket_bind(fd, address, length));
}

int listen(int fd, int backlog) { return checked(__socket_listen(fd, backlog)); }
int shutdown(int fd, int how) { return checked(__socket_shutdown(fd, how)); }

int accept4(int fd, struct sockaddr *address, socklen_t *length, int flags) {
  return checked(__socket_accept(fd, address, length, flags, __clock_now()));
}

int accept(int fd, struct sockaddr *address, socklen_t *length) {
  return accept4(fd, address, length, 0);
}

int connect(int fd, const struct sockaddr *address, socklen_t length) {
  return checked(__socket_connect(fd, address, length, __clock_now()));
}

int getsockname(int fd, struct sockaddr *address, socklen_t *length) {
  return checked(__socket_name(fd, address, length));
}

int getpeername(int fd, struct sockaddr *address, socklen_t *length) {
  return checked(__socket_peer_name(fd, address, length));
}

int setsockopt(int fd, int level, int name, const void *value, socklen_t length) {
  return checked(__socket_set_option(fd, level, name, value, length));
}

int getsockopt(int fd, int level, int name, void *value, socklen_t *length) {
  return checked(__socket_get_option(fd, level, name, value, length));
}

ssize_t sendto(int fd, const void *buffer, size_t size, int flags, const struct sockaddr *to,
               socklen_t length) {
  return checked(__socket_send(fd, buffer, size, flags & PUBLIC_FLAGS, to, length, __clock_now()));
}

ssize_t send(int fd, const void *buffer, size_t size, int flags) {
  return sendto(fd, buffer, size, flags, NULL, 0);
}

ssize_t sendmsg(int fd, const struct msghdr *message, int flags) {
  return checked(__socket_send_message(fd, message, flags & PUBLIC_FLAGS, __clock_now()));
}

ssize_t recvfrom(int fd, void *buffer, size_t size, int flags, struct sockaddr *from,
                 socklen_t *length) {
  flags &= PUBLIC_FLAGS;
  return checked(__socket_receive(fd, buffer, size, flags, from, length, __clock_now()));
}

ssize_t recv(int fd, void *buffer, size_t size, int flags) {
  return recvfrom(fd, buffer, size, flags, NULL, NULL);
}

ssize_t recvmsg(int fd, struct msghdr *message, int flags) {
  return checked(__socket_receive_message(fd, message, flags & PUBLIC_FLAGS, __clock_now()));
}
