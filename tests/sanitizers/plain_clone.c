/* Linked into ThreadSanitizer builds only. QProcess starts a child with a clone that shares memory. The sanitizer
 * takes that for a fork, and then stops the parent at its next thread. This passes its interceptor by. */

int __clone(int (*run)(void*), void* stack, int flags, void* argument, void* parentId, void* tls, void* childId);

int clone(int (*run)(void*), void* stack, int flags, void* argument, void* parentId, void* tls, void* childId) {
    return __clone(run, stack, flags, argument, parentId, tls, childId);
}
