/* Included ahead of each source file that makes one of these calls, so that in build/faulty they go
 * through faults.c. */
#ifndef DEAL_TESTS_FAULTS_DIVERT_H
#define DEAL_TESTS_FAULTS_DIVERT_H

#include "faults.h"

#define calloc(...) faulty_calloc(__VA_ARGS__)
#define realloc(...) faulty_realloc(__VA_ARGS__)
#define posix_memalign(...) faulty_posix_memalign(__VA_ARGS__)
#define open(...) faulty_open(__VA_ARGS__)
#define pipe(...) faulty_pipe(__VA_ARGS__)
#define pread(...) faulty_pread(__VA_ARGS__)
#define pwrite(...) faulty_pwrite(__VA_ARGS__)
#define write(...) faulty_write(__VA_ARGS__)
#define fsync(...) faulty_fsync(__VA_ARGS__)
#define rename(...) faulty_rename(__VA_ARGS__)
#define link(...) faulty_link(__VA_ARGS__)
#define unlink(...) faulty_unlink(__VA_ARGS__)
#define fchown(...) faulty_fchown(__VA_ARGS__)
#define fchmod(...) faulty_fchmod(__VA_ARGS__)
#define listxattr(...) faulty_listxattr(__VA_ARGS__)
#define getxattr(...) faulty_getxattr(__VA_ARGS__)
#define fsetxattr(...) faulty_fsetxattr(__VA_ARGS__)
#define fremovexattr(...) faulty_fremovexattr(__VA_ARGS__)
#define clock_gettime(...) faulty_clock_gettime(__VA_ARGS__)
#define select(...) faulty_select(__VA_ARGS__)
#define getentropy(...) faulty_getentropy(__VA_ARGS__)
#define posix_spawnp(...) faulty_posix_spawnp(__VA_ARGS__)
#define pthread_create(...) faulty_pthread_create(__VA_ARGS__)

/* Streams have members named read and close, so these two are renamed wherever they stand. */
#define read faulty_read
#define close faulty_close

#endif
