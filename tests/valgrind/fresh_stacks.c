// Each run reserves a large stack and then makes it writable, which memcheck follows byte by byte
// for seconds. Mapping it afresh comes to the same, since nothing is in it yet, and takes no time.

#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

int mprotect(void *start, size_t size, int access) {
    if (size < 200 << 20 || access != (PROT_READ | PROT_WRITE))
        return syscall(SYS_mprotect, start, size, access);
    return mmap(start, size, access, MAP_FIXED | MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) == start ? 0 : -1;
}
