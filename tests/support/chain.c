/* Runs filters in one process. Each argument is a filter, an --OPTION[=VALUE] of the last one, or an input.
 */
#include <levelpipe_full.h>
#include <stdio.h>
#include <string.h>

int main(int argc, char **argv)
{
    lp_pipeline *pipeline = lp_pipeline_new();
    lp_pipeline_use_disk(pipeline);
    for (int i = 1; i < argc; i++) {
        char *value = strchr(argv[i], '=');
        if (value)
            *value++ = '\0';
        if (*argv[i] == '-')
            lp_pipeline_set(pipeline, argv[i] + 2, value);
        else if (lp_filter_find(argv[i]))
            lp_pipeline_add(pipeline, lp_filter_find(argv[i]));
        else
            lp_pipeline_add_input(pipeline, argv[i], NULL, 0);
    }
    const lp_status status = lp_pipeline_run(pipeline);
    size_t length = 0;
    const char *output = lp_pipeline_output(pipeline, &length);
    fwrite(output, 1, length, stdout);
    fputs(status == LP_OUT_OF_MEMORY ? "out of memory\n" : lp_pipeline_log(pipeline), stderr);
    lp_pipeline_free(pipeline);
    return status == LP_OUT_OF_MEMORY ? LP_BAD_INPUT : (int)status;
}
