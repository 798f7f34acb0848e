#include "output/permissions.h"

#include "os/fail.h"
#include "os/memory.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>
#ifdef HAVE_XATTR
#include <sys/xattr.h>
#endif

static bool unsupported(void)
{
    return errno == ENOTSUP || errno == ENOSYS;
}

#ifdef HAVE_XATTR
#define ACL_NAME "system.posix_acl_access"

/* Linux's limit on the size of an attribute's value, and of the list of names. */
#define ATTRIBUTE_MAX (64 * KIB)

struct attributes {
    char names[ATTRIBUTE_MAX];
    uint8_t value[ATTRIBUTE_MAX], present[ATTRIBUTE_MAX];
};

/* These attributes vouch for the old contents, so they must not be copied to the new. */
static bool is_void_after_writing(const char *name)
{
    return strcmp(name, "security.capability") == 0 || strcmp(name, "security.ima") == 0 ||
           strcmp(name, "security.evm") == 0;
}

static bool copy_attribute(const char *path, int fd, const char *name, struct attributes *room)
{
    const ssize_t size = getxattr(path, name, room->value, sizeof room->value);
    if (size < 0 && errno == ENODATA)
        return true;
    /* Do not set a value that is already right. A security attribute often is, and we may not be
     * allowed to set it. */
    if (size >= 0 && fgetxattr(fd, name, room->present, sizeof room->present) == size &&
        memcmp(room->value, room->present, (size_t)size) == 0)
        return true;
    if (size >= 0 && fsetxattr(fd, name, room->value, (size_t)size, 0) == 0)
        return true;
    /* An attribute that we may not copy is only worth a warning, unless it is in "system.". Those,
     * such as NFS's ACL, decide who has access. */
    const bool refused = errno == EPERM || errno == EACCES || unsupported();
    if (!refused || span_starts(span_of(name), SPAN("system.")))
        return false;
    warning("%s: cannot keep its attribute %s: %s", path, name, strerror(errno));
    return true;
}

/* Does for an ACL what narrow_mode() does for a mode. An ACL is a version number followed by
 * entries in the order of their tags. Each entry is a 16-bit tag, 16 bits of permissions and a
 * 32-bit id, all little-endian. */
static void narrow_acl(uint8_t *acl, size_t size)
{
    enum { FIRST = 4, ENTRY = 8, BITS = 2 };
    enum { OWNING_GROUP = 0x04, NAMED_GROUP = 0x08, MASK = 0x10, OTHERS = 0x20 };
    uint8_t common = 7;
    for (size_t at = FIRST; at + ENTRY <= size; at += ENTRY)
        if (acl[at] & (OWNING_GROUP | NAMED_GROUP | MASK | OTHERS))
            common &= acl[at + BITS];
    for (size_t at = FIRST; at + ENTRY <= size; at += ENTRY)
        if (acl[at] & (OWNING_GROUP | OTHERS))
            acl[at + BITS] = common;
}

/* An ACL sets the permission bits too, so they are read back into `mode`. */
static bool copy_acl(const char *path, int fd, bool same_group, mode_t *mode, uint8_t *acl)
{
    const ssize_t size = getxattr(path, ACL_NAME, acl, ATTRIBUTE_MAX);
    if (size < 0 && errno != ENODATA)
        return unsupported();
    /* The old file has no ACL, but the new one may have inherited one from the directory. */
    if (size < 0)
        return fremovexattr(fd, ACL_NAME) == 0 || errno == ENODATA || unsupported();
    if (!same_group)
        narrow_acl(acl, (size_t)size);
    struct stat status;
    if (fsetxattr(fd, ACL_NAME, acl, (size_t)size, 0) != 0 || fstat(fd, &status) != 0)
        return false;
    *mode = (*mode & 07000) | (status.st_mode & 0777);
    return true;
}

static bool copy_attributes(const char *path, int fd, bool same_group, mode_t *mode)
{
    struct attributes *const room = memory_resize(NULL, 1, sizeof *room);
    const ssize_t size = listxattr(path, room->names, sizeof room->names);
    bool copied = size >= 0 || unsupported();
    for (const char *name = room->names; copied && name - room->names < size;
         name += strlen(name) + 1)
        if (strcmp(name, ACL_NAME) != 0 && !is_void_after_writing(name))
            copied = copy_attribute(path, fd, name, room);
    copied = copied && copy_acl(path, fd, same_group, mode, room->value);
    const int error = errno;
    free(room);
    errno = error;
    return copied;
}
#endif

/* Returns the mode for a file whose group could not be kept. Some users then move from "group" to
 * "others" and some the opposite way, so both classes keep only the permissions that both had. */
static mode_t narrow_mode(mode_t mode)
{
    const mode_t common = mode & mode >> 3 & S_IRWXO;
    return (mode_t)((mode & (mode_t) ~(S_ISGID | S_IRWXG | S_IRWXO)) | common << 3 | common);
}

bool permissions_copy(const char *path, const struct stat *old, int fd)
{
    /* Only root may change the owner, so fall back on changing just the group. */
    const bool same_group =
        fchown(fd, old->st_uid, old->st_gid) == 0 || fchown(fd, (uid_t)-1, old->st_gid) == 0;
    struct stat status;
    if (fstat(fd, &status) != 0)
        return false;
    mode_t mode = old->st_mode & 07777;
    if (status.st_uid != old->st_uid)
        mode &= (mode_t)~S_ISUID;
    if (!same_group)
        mode = narrow_mode(mode);
#ifdef HAVE_XATTR
    if (!copy_attributes(path, fd, same_group, &mode))
        return false;
#else
    (void)path;
#endif
    /* Some file systems have no modes, and then there is nothing to keep. */
    return fchmod(fd, mode) == 0 || errno == EPERM || unsupported();
}
