/* umber: a WGSL shader compiler. docs/c-api.md has an example, and says how to link.
 *
 * Ownership. A function that returns a pointer to a handle gives it to you: free it once, with the
 * `_free` function of its type. A `const` pointer that you get from a handle lives as long as that
 * handle. No handle depends on another, or on anything that you passed in.
 *
 * Failure. A function that fails returns NULL. If its `messages` is not NULL, it always stores a new
 * handle there: the errors, of which there is at least one, or else any warnings. A NULL or an
 * invalid argument is such a failure. Nothing unwinds out of a function.
 *
 * Threads. A handle never changes, so any number of threads may use it at once, until it is freed.
 * There is no global state. A call needs at most 2 MiB of stack.
 *
 * Strings are UTF-8 and end with a zero byte. `options` is a JSON object, or NULL for the defaults.
 */
#ifndef UMBER_H
#define UMBER_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A valid shader module. */
typedef struct UmberModule UmberModule;
/* What was written from a module. */
typedef struct UmberOutput UmberOutput;
/* The errors and warnings of one call, in source order. */
typedef struct UmberMessages UmberMessages;

/* A language. HLSL and MSL can only be written. */
typedef uint32_t UmberFormat;
enum {
  UMBER_FORMAT_WGSL = 1,
  UMBER_FORMAT_SPIRV = 2,
  UMBER_FORMAT_SPIRV_ASSEMBLY = 3,
  UMBER_FORMAT_HLSL = 4,
  UMBER_FORMAT_MSL = 5
};

/* The library's version, such as "0.1.0". It lives forever. */
const char *umber_version(void);

/* Reading */

/* Reads `size` bytes, and checks all that WebGPU's `createShaderModule` does. They need no
 * alignment and no zero at the end. Text is UTF-8, or UTF-16 with a byte-order mark. */
UmberModule *umber_read(UmberFormat format, const void *source, size_t size, const char *options,
                        UmberMessages **messages);

/* What came of looking for a file. */
typedef uint32_t UmberFileStatus;
enum {
  UMBER_FILE_FOUND = 1,
  /* No fault: the linker tries several paths for a module, and looks for `wesl.toml`. */
  UMBER_FILE_ABSENT = 2,
  UMBER_FILE_FAILED = 3
};

/* Gives the contents of the file at `path`. They stay yours, and must last until the next call of
 * this function or the end of `umber_link`. It must return: no exception and no `longjmp`. */
typedef UmberFileStatus (*UmberReadFile)(void *context, const char *path, const void **contents,
                                         size_t *size);

/* Links the WESL module at `path` with all that it imports, and checks it as `umber_read` does.
 * Every file comes from `read_file`, which is called on this thread, and only during this call. */
UmberModule *umber_link(const char *path, UmberReadFile read_file, void *context,
                        const char *options, UmberMessages **messages);

/* NULL is ignored, as by each `_free` function. */
void umber_module_free(UmberModule *module);

/* Writing */

/* Writes a module. It fails where WebGPU fails to make a pipeline, as for an override with no
 * value, and where the format cannot express the shader. */
UmberOutput *umber_write(const UmberModule *module, UmberFormat format, const char *options,
                         UmberMessages **messages);

/* Describes a module's entry points, resources and types: the output's data is JSON. The options
 * are those of `umber_write`, of which `entry_point` and `overrides` count. */
UmberOutput *umber_inspect(const UmberModule *module, const char *options,
                           UmberMessages **messages);

/* SPIR-V is aligned `uint32_t`s in this machine's byte order. All else is a string. NULL for NULL. */
const void *umber_output_data(const UmberOutput *output);

/* The bytes of the data, without the zero that ends a string. 0 for NULL. */
size_t umber_output_size(const UmberOutput *output);

/* What the writer assigned, as JSON: names, slots, the version, and what the host must pass. NULL
 * for NULL, and for the output of `umber_inspect`. */
const char *umber_output_report(const UmberOutput *output);

void umber_output_free(UmberOutput *output);

/* Messages */

typedef uint32_t UmberSeverity;
enum {
  UMBER_SEVERITY_ERROR = 1,
  UMBER_SEVERITY_WARNING = 2,
  UMBER_SEVERITY_INFO = 3
};

/* Only the library makes one, and a later version may add fields at the end. As in WebGPU, the
 * numbers are 0 if the message has no place. In binary SPIR-V it has just an `offset`. */
typedef struct UmberMessage {
  UmberSeverity severity;
  /* What is wrong, in one line. The wording may change between versions. */
  const char *text;
  /* The whole message, with its source excerpt, notes and help. It ends with a line break. */
  const char *rendered;
  /* The file's name, or "" with no `line`. */
  const char *file;
  /* From 1: WebGPU's `lineNum`. */
  size_t line;
  /* In characters, from 1. */
  size_t column;
  /* In bytes: of UTF-8 with no byte-order mark, or of binary SPIR-V. */
  size_t offset;
  size_t length;
  /* In UTF-16 code units: WebGPU's `linePos`, `offset` and `length`. */
  size_t utf16_column;
  size_t utf16_offset;
  size_t utf16_length;
} UmberMessage;

/* 0 for NULL. */
size_t umber_messages_count(const UmberMessages *messages);

/* NULL past the last one, and for NULL. */
const UmberMessage *umber_messages_get(const UmberMessages *messages, size_t index);

void umber_messages_free(UmberMessages *messages);

#ifdef __cplusplus
}
#endif

#endif
