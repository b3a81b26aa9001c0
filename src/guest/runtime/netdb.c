/* Looking up hosts. The only name is localhost, and a service is a port number. */
#include <arpa/inet.h>
#include <netdb.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "machine.h"

#define HOST_NAME "localhost"

int *__h_errno_location(void) {
  static int code;
  return &code;
}

/* One allocation for each entry, as freeaddrinfo may be given any tail of a list. */
struct entry {
  struct addrinfo info;
  struct sockaddr_in address;
  char name[INET_ADDRSTRLEN];
};

static int find_host(const char *name, int flags, struct in_addr *host) {
  host->s_addr = htonl(!name && flags & AI_PASSIVE ? INADDR_ANY : INADDR_LOOPBACK);
  if (!name || (!(flags & AI_NUMERICHOST) && !strcasecmp(name, HOST_NAME))) return 1;
  return inet_aton(name, host);
}

/* Negative if it is not a port. */
static int parse_port(const char *service) {
  int port = 0;
  for (; service && *service; service++) {
    port = port * 10 + *service - '0';
    if (*service < '0' || *service > '9' || port > 65535) return -1;
  }
  return port;
}

int getaddrinfo(const char *name, const char *service, const struct addrinfo *hints,
                struct addrinfo **list) {
  static const struct addrinfo no_hints;
  static const struct {
    int type, protocol;
  } kinds[] = {{SOCK_DGRAM, IPPROTO_UDP}, {SOCK_STREAM, IPPROTO_TCP}};
  if (!hints) hints = &no_hints;
  if (!name && !service) return EAI_NONAME;
  if (hints->ai_family != AF_UNSPEC && hints->ai_family != AF_INET) return EAI_FAMILY;
  int port = parse_port(service);
  if (port < 0) return hints->ai_flags & AI_NUMERICSERV ? EAI_NONAME : EAI_SERVICE;
  struct in_addr host;
  if (!find_host(name, hints->ai_flags, &host)) return EAI_NONAME;

  struct addrinfo *first = NULL;
  for (int i = 0; i < 2; i++) {
    if (hints->ai_socktype && hints->ai_socktype != kinds[i].type) continue;
    if (hints->ai_protocol && hints->ai_protocol != kinds[i].protocol) continue;
    struct entry *entry = calloc(1, sizeof *entry);
    if (!entry) {
      freeaddrinfo(first);
      return EAI_MEMORY;
    }
    entry->address = (struct sockaddr_in){AF_INET, htons(port), host};
    if (name) strncpy(entry->name, name, sizeof entry->name - 1);
    entry->info = (struct addrinfo){
        .ai_flags = hints->ai_flags,
        .ai_family = AF_INET,
        .ai_socktype = kinds[i].type,
        .ai_protocol = kinds[i].protocol,
        .ai_addrlen = sizeof entry->address,
        .ai_addr = (struct sockaddr *)&entry->address,
        .ai_canonname = name && hints->ai_flags & AI_CANONNAME ? entry->name : NULL,
        .ai_next = first,
    };
    first = &entry->info;
  }
  if (!first) return EAI_SOCKTYPE;
  *list = first;
  return 0;
}

void freeaddrinfo(struct addrinfo *list) {
  while (list) {
    struct addrinfo *next = list->ai_next;
    free(list);
    list = next;
  }
}

int getnameinfo(const struct sockaddr *address, socklen_t length, char *host, socklen_t host_size,
                char *service, socklen_t service_size, int flags) {
  const struct sockaddr_in *in = (const struct sockaddr_in *)address;
  if (!address || length < sizeof *in || address->sa_family != AF_INET) return EAI_FAMILY;
  if (host && host_size) {
    char number[INET_ADDRSTRLEN];
    int is_named = !(flags & NI_NUMERICHOST) && in->sin_addr.s_addr == htonl(INADDR_LOOPBACK);
    if (!is_named && flags & NI_NAMEREQD) return EAI_NONAME;
    const char *text =
        is_named ? HOST_NAME : inet_ntop(AF_INET, &in->sin_addr, number, sizeof number);
    if (strlcpy(host, text, host_size) >= host_size) return EAI_OVERFLOW;
  }
  if (service && service_size &&
      snprintf(service, service_size, "%d", ntohs(in->sin_port)) >= (int)service_size)
    return EAI_OVERFLOW;
  return 0;
}

const char *gai_strerror(int code) {
  switch (code) {
  case 0: return "Success";
  case EAI_BADFLAGS: return "Bad value for ai_flags";
  case EAI_NONAME: return "Name or service not known";
  case EAI_AGAIN: return "Temporary failure in name resolution";
  case EAI_FAIL: return "Non-recoverable failure in name resolution";
  case EAI_FAMILY: return "ai_family not supported";
  case EAI_SOCKTYPE: return "ai_socktype not supported";
  case EAI_SERVICE: return "Servname not supported for ai_socktype";
  case EAI_MEMORY: return "Memory allocation failure";
  case EAI_SYSTEM: return "System error";
  case EAI_OVERFLOW: return "Result too large for supplied buffer";
  default: return "Unknown error";
  }
}

struct hostent *gethostbyname(const char *name) {
  static struct in_addr host;
  static char own_name[INET_ADDRSTRLEN], *addresses[] = {(char *)&host, NULL};
  static struct hostent entry = {own_name, addresses + 1, AF_INET, sizeof host, addresses};
  if (!name || !find_host(name, 0, &host)) {
    h_errno = HOST_NOT_FOUND;
    return NULL;
  }
  strlcpy(own_name, name, sizeof own_name);
  return &entry;
}

struct hostent *gethostbyaddr(const void *address, socklen_t length, int family) {
  in_addr_t loopback = htonl(INADDR_LOOPBACK);
  int is_known = family == AF_INET && length >= 4 && !memcmp(address, &loopback, 4);
  return gethostbyname(is_known ? HOST_NAME : NULL);
}

const char *hstrerror(int code) {
  return code == HOST_NOT_FOUND ? "Unknown host"
         : code                 ? "Unknown resolver error"
                                : "Resolver Error 0 (no error)";
}

void herror(const char *prefix) {
  if (prefix && *prefix) fprintf(stderr, "%s: ", prefix);
  fprintf(stderr, "%s\n", hstrerror(h_errno));
}

struct protoent *getprotobyname(const char *name) {
  static char *no_aliases[] = {NULL};
  static struct protoent known[] = {
      {"ip", no_aliases, IPPROTO_IP},
      {"tcp", no_aliases, IPPROTO_TCP},
      {"udp", no_aliases, IPPROTO_UDP},
  };
  for (size_t i = 0; i < sizeof known / sizeof *known; i++)
    if (!strcasecmp(name, known[i].p_name)) return &known[i];
  return NULL;
}

int uname(struct utsname *names) {
  *names = (struct utsname){"Linux", HOST_NAME, "6.1.0", "playground", "x86_64", "(none)"};
  return 0;
}

int gethostname(char *name, size_t size) {
  return strlcpy(name, HOST_NAME, size) < size ? 0 : fail(ENAMETOOLONG);
}
