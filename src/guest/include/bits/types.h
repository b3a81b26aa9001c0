/* glibc's inner names for types. An editor's completion offers them, so programs use them. */
#pragma once

typedef __INT8_TYPE__ __int8_t;
typedef __INT16_TYPE__ __int16_t;
typedef __INT32_TYPE__ __int32_t;
typedef long __int64_t;
typedef __UINT8_TYPE__ __uint8_t;
typedef __UINT16_TYPE__ __uint16_t;
typedef __UINT32_TYPE__ __uint32_t;
typedef unsigned long __uint64_t;
typedef int __pid_t;
typedef unsigned __useconds_t;
typedef long __time_t, __suseconds_t, __off_t;
