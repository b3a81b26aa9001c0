/* musl's <fcntl.h>. glibc's brings the types and modes of <sys/stat.h> along. */
#pragma once

#include_next <fcntl.h>

#include <sys/stat.h>
