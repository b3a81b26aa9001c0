/* musl's <sys/un.h>. glibc's brings <string.h> along, and programs rely on it. */
#pragma once

#include <string.h>

#include_next <sys/un.h>
