/* Uses all of the API as a host would. With an argument, it forgets to free a module. */
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "umber.h"

#define CHECK(condition)                                            \
  do {                                                              \
    if (!(condition)) {                                             \
      fprintf(stderr, "line %d: %s fails\n", __LINE__, #condition); \
      exit(2);                                                      \
    }                                                               \
  } while (0)

enum { THREADS = 6, ROUNDS = 8 };

static const char SHADER[] =
    "override width: u32;\n"
    "@group(0) @binding(3) var<storage, read_write> data: array<f32>;\n"
    "@compute @workgroup_size(width) fn main(@builtin(global_invocation_id) id: vec3u) {\n"
    "  data[id.x] *= 2;\n"
    "}\n";

static UmberModule *read_wgsl(const char *text, const char *options, UmberMessages **messages) {
  return umber_read(UMBER_FORMAT_WGSL, text, strlen(text), options, messages);
}

/* Whether the output's text has `part`. Frees the output. */
static int has(UmberOutput *output, const char *part) {
  CHECK(output);
  const char *text = umber_output_data(output);
  CHECK(strlen(text) == umber_output_size(output));
  int found = strstr(text, part) != NULL;
  umber_output_free(output);
  return found;
}

/* Whether a call failed with an error that has `part`. Frees the messages. */
static int fails(const void *result, UmberMessages **messages, const char *part) {
  const UmberMessage *first = umber_messages_get(*messages, 0);
  CHECK(!result && first && first->severity == UMBER_SEVERITY_ERROR);
  int found = strstr(first->text, part) && strstr(first->rendered, part);
  if (!found) fputs(first->rendered, stderr);
  umber_messages_free(*messages);
  return found;
}

typedef struct {
  const UmberModule *module;
  unsigned width;
} Job;

static void *make_pipelines(void *argument) {
  const Job *job = argument;
  static const struct {
    UmberFormat format;
    const char *before, *after;
  } sizes[] = {
      {UMBER_FORMAT_WGSL, "@workgroup_size(", ""},
      {UMBER_FORMAT_SPIRV_ASSEMBLY, "LocalSize ", " 1 1"},
      {UMBER_FORMAT_HLSL, "numthreads(", ", 1, 1)"},
      {UMBER_FORMAT_MSL, "max_total_threads_per_threadgroup(", ")"},
  };
  for (unsigned round = 0; round < ROUNDS; round++) {
    char options[80], size[80];
    unsigned width = job->width + round;
    snprintf(options, sizeof options, "{\"overrides\": {\"width\": %u}}", width);
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++) {
      snprintf(size, sizeof size, "%s%u%s", sizes[i].before, width, sizes[i].after);
      CHECK(has(umber_write(job->module, sizes[i].format, options, NULL), size));
    }
    snprintf(size, sizeof size, "\"workgroup_size\":[%u,1,1]", width);
    CHECK(has(umber_inspect(job->module, options, NULL), size));
  }
  return NULL;
}

static void threads_share_a_module(void) {
  UmberMessages *messages;
  UmberModule *module = read_wgsl(SHADER, NULL, &messages);
  CHECK(module && messages && umber_messages_count(messages) == 0);
  umber_messages_free(messages);

  pthread_t threads[THREADS];
  Job jobs[THREADS];
  for (unsigned i = 0; i < THREADS; i++) {
    jobs[i] = (Job){module, 10 * (i + 1)};
    CHECK(pthread_create(&threads[i], NULL, make_pipelines, &jobs[i]) == 0);
  }
  for (unsigned i = 0; i < THREADS; i++) CHECK(pthread_join(threads[i], NULL) == 0);
  umber_module_free(module);
}

static void outputs_outlive_their_module_and_spirv_is_read_back(void) {
  const char *options = "{\"overrides\": {\"width\": 5}}";
  UmberMessages *messages;
  UmberModule *module = read_wgsl(SHADER, NULL, NULL);
  UmberOutput *binary = umber_write(module, UMBER_FORMAT_SPIRV, options, NULL);
  UmberOutput *text = umber_write(module, UMBER_FORMAT_SPIRV_ASSEMBLY, options, NULL);
  UmberOutput *metal = umber_write(module, UMBER_FORMAT_MSL, options, NULL);
  UmberOutput *json = umber_inspect(module, NULL, NULL);
  CHECK(!umber_write(module, UMBER_FORMAT_SPIRV, NULL, &messages));
  umber_module_free(module);

  CHECK(fails(NULL, &messages, "`width`"));
  CHECK(!umber_output_report(json) && has(json, "\"binding\":3"));
  CHECK(strstr(umber_output_report(metal), "\"output_name\":\"main_1\""));
  CHECK(strstr(umber_output_report(binary), "\"version\":\"1.3\""));
  CHECK(*(const uint32_t *)umber_output_data(binary) == 0x07230203);

  options = "{\"spirv\": {\"remap_bindings\": {\"data\": {\"group\": 2, \"binding\": 9}}}}";
  module = umber_read(UMBER_FORMAT_SPIRV, umber_output_data(binary), umber_output_size(binary),
                      options, NULL);
  CHECK(has(umber_write(module, UMBER_FORMAT_WGSL, NULL, NULL), "@group(2) @binding(9)"));
  umber_module_free(module);
  module = umber_read(UMBER_FORMAT_SPIRV_ASSEMBLY, umber_output_data(text), umber_output_size(text),
                      NULL, NULL);
  CHECK(has(umber_inspect(module, NULL, NULL), "\"workgroup_size\":[5,1,1]"));
  umber_module_free(module);

  /* The header, and one word of an instruction that has two. */
  CHECK(!umber_read(UMBER_FORMAT_SPIRV, umber_output_data(binary), 24, NULL, &messages));
  CHECK(umber_messages_get(messages, 0)->offset == 20 && !umber_messages_get(messages, 0)->line);
  umber_messages_free(messages);
  umber_output_free(binary);
  umber_output_free(text);
  umber_output_free(metal);
}

static void messages_have_places(void) {
  /* Each of the two letters has 4 bytes, and 2 code units of UTF-16. */
  const char *wgsl = "// one\n/* \xf0\x90\x90\x80 */ const a = b\xf0\x90\x90\x80;";
  UmberMessages *messages;
  CHECK(!read_wgsl(wgsl, "{\"name\": \"sky.wgsl\"}", &messages));
  CHECK(umber_messages_count(messages) == 1 && !umber_messages_get(messages, 1));
  const UmberMessage *error = umber_messages_get(messages, 0);
  CHECK(!strcmp(error->text, "unknown name `b\xf0\x90\x90\x80`"));
  CHECK(!strcmp(error->file, "sky.wgsl") && strstr(error->rendered, "sky.wgsl:2:19"));
  CHECK(error->line == 2 && error->column == 19 && error->offset == 28 && error->length == 5);
  CHECK(error->utf16_column == 20 && error->utf16_offset == 26 && error->utf16_length == 3);
  umber_messages_free(messages);

  static const char *const filters[] = {"warning", "info"};
  static const UmberSeverity severities[] = {UMBER_SEVERITY_WARNING, UMBER_SEVERITY_INFO};
  for (int i = 0; i < 2; i++) {
    char text[200];
    snprintf(text, sizeof text,
             "diagnostic(%s, derivative_uniformity);"
             "@fragment fn f(@location(0) x: f32) { if x > 0 { _ = dpdx(x); } }",
             filters[i]);
    UmberModule *module = read_wgsl(text, NULL, &messages);
    CHECK(module && umber_messages_get(messages, 0)->severity == severities[i]);
    umber_module_free(module);
    umber_messages_free(messages);
  }

  CHECK(fails(read_wgsl("enable f16;", "{\"extensions\": [\"subgroups\"]}", &messages), &messages,
              "f16"));
}

/* Each file is a fresh allocation that the next call frees, which is as short a life as it may have. */
static UmberFileStatus read_file(void *context, const char *path, const void **contents,
                                 size_t *size) {
  static const char *const files[][2] = {
      {"fx/main.wesl",
       "import package::size::WIDTH; @compute @workgroup_size(WIDTH) fn main() {}"},
      {"fx/size.wesl", "@if(WIDE) const WIDTH = 64; @else const WIDTH = 8;"},
  };
  char **last = context;
  free(*last);
  *last = NULL;
  if (!strcmp(path, "locked.wesl")) return UMBER_FILE_FAILED;
  for (size_t i = 0; i < sizeof files / sizeof *files; i++) {
    if (strcmp(path, files[i][0])) continue;
    *size = strlen(files[i][1]);
    *last = malloc(*size);
    *contents = memcpy(*last, files[i][1], *size);
    return UMBER_FILE_FOUND;
  }
  return UMBER_FILE_ABSENT;
}

static void wesl_comes_through_a_callback(void) {
  char *last = NULL;
  UmberMessages *messages;
  UmberModule *module =
      umber_link("fx/main.wesl", read_file, &last, "{\"features\": {\"WIDE\": true}}", NULL);
  CHECK(has(umber_inspect(module, NULL, NULL), "\"workgroup_size\":[64,1,1]"));
  umber_module_free(module);

  CHECK(!umber_link("fx/main.wesl", read_file, &last, NULL, &messages));
  CHECK(!strcmp(umber_messages_get(messages, 0)->file, "fx/size.wesl"));
  CHECK(fails(NULL, &messages, "WIDE"));
  CHECK(fails(umber_link("lost.wesl", read_file, &last, NULL, &messages), &messages, "lost.wesl"));
  CHECK(!umber_link("locked.wesl", read_file, &last, NULL, &messages));
  CHECK(strstr(umber_messages_get(messages, 0)->rendered, "the host failed"));
  umber_messages_free(messages);
  free(last);
}

static void wrong_arguments_are_errors(void) {
  UmberMessages *said;
  UmberModule *empty = umber_read(UMBER_FORMAT_WGSL, NULL, 0, NULL, NULL);
  CHECK(empty);
  CHECK(fails(umber_read(UMBER_FORMAT_WGSL, NULL, 4, NULL, &said), &said, "`source`"));
  CHECK(fails(umber_read(UMBER_FORMAT_WGSL, "", SIZE_MAX, NULL, &said), &said, "`source`"));
  CHECK(fails(umber_read(0, "", 0, NULL, &said), &said, "0 is not an `UmberFormat`"));
  CHECK(fails(umber_read(UMBER_FORMAT_MSL, "", 0, NULL, &said), &said, "can be read"));
  CHECK(fails(read_wgsl("const \xff = 1;", NULL, &said), &said, "UTF-8"));
  CHECK(fails(read_wgsl("", "{\"name\": \"\xff\"}", &said), &said, "not UTF-8"));
  CHECK(fails(read_wgsl("", "{\"nmae\": 1}", &said), &said, "unknown field `nmae`"));
  CHECK(fails(read_wgsl("", "{\"extensions\": [\"f17\"]}", &said), &said, "`f17`"));
  CHECK(fails(read_wgsl("", "[]", &said), &said, "not a JSON object"));
  CHECK(fails(umber_link(NULL, read_file, NULL, NULL, &said), &said, "`path` is null"));
  CHECK(fails(umber_link("\xff", read_file, NULL, NULL, &said), &said, "not UTF-8"));
  CHECK(fails(umber_link("a.wesl", NULL, NULL, NULL, &said), &said, "`read_file` is null"));
  CHECK(fails(umber_write(NULL, UMBER_FORMAT_MSL, NULL, &said), &said, "`module` is null"));
  CHECK(fails(umber_write(empty, 99, NULL, &said), &said, "99"));
  CHECK(fails(umber_write(empty, UMBER_FORMAT_WGSL, "{", &said), &said, "bad `options`"));
  CHECK(fails(umber_inspect(NULL, NULL, &said), &said, "`module` is null"));
  CHECK(!umber_inspect(NULL, NULL, NULL));
  umber_module_free(empty);

  /* A zero byte in the source does not cut the excerpt short. */
  CHECK(!umber_read(UMBER_FORMAT_WGSL, "const a\0 = 12345;", 17, NULL, &said));
  CHECK(strstr(umber_messages_get(said, 0)->rendered, "12345"));
  umber_messages_free(said);

  CHECK(!umber_output_data(NULL) && !umber_output_size(NULL) && !umber_output_report(NULL));
  CHECK(!umber_messages_count(NULL) && !umber_messages_get(NULL, 0));
  umber_module_free(NULL);
  umber_output_free(NULL);
  umber_messages_free(NULL);
}

/* On a thread, so that no stale pointer on the stack keeps the module reachable. */
static void *leak(void *unused) {
  CHECK(read_wgsl(SHADER, NULL, NULL));
  return unused;
}

int main(int count, char **arguments) {
  (void)arguments;
  if (count > 1) {
    pthread_t thread;
    return pthread_create(&thread, NULL, leak, NULL) || pthread_join(thread, NULL);
  }
  threads_share_a_module();
  outputs_outlive_their_module_and_spirv_is_read_back();
  messages_have_places();
  wesl_comes_through_a_callback();
  wrong_arguments_are_errors();
  puts(umber_version());
  return 0;
}
