#include "run/plan.h"

static struct plan plan_keyed(const struct job *job)
{
    const struct key_rule design = job_key_rule(job);
    const bool share = job->amount == AMOUNT_SHARE;
    if (share && design.grouped && !design.weighted && !design.replace)
        return (struct plan){
            .drive = drive_group_share, .name = "s", .shuffled = !job->in_order, .twice = true};
    return (struct plan){
        .drive = drive_keyed,
        .name = design.weighted || design.replace ? "arrivals"
                : design.clustered                ? "hash"
                                                  : "pikk",
        .shuffled = !job->in_order && !job->shard && !key_rule_has_draw_order(design),
        .twice = job->rest || (share && (!job->has_total || design.grouped || design.clustered))};
}

static struct plan plan_simple(const struct job *job)
{
    const bool share = job->amount == AMOUNT_SHARE;
    const bool known = job->has_total || job->origin == FROM_RANGE;
    const enum method method = job->method != METHOD_DEFAULT ? job->method
                               : known || share              ? METHOD_D
                                                             : METHOD_Z;
    if (method == METHOD_Z || method == METHOD_R)
        return (struct plan){.drive = drive_reservoir,
                             .name = method_name(method),
                             .method = method,
                             .shuffled = !job->in_order,
                             .twice = job->rest || (share && !known)};
    return (struct plan){.drive = drive_sequence,
                         .name = job->replace ? "draws" : method_name(method),
                         .method = method,
                         .shuffled = !job->in_order,
                         .twice = !known,
                         .live = known && job->in_order};
}

struct plan plan_for(const struct job *job)
{
    if (job->merge)
        return (struct plan){.drive = drive_merge, .name = "merge"};
    if (job->origin == FROM_INTERVAL)
        return (struct plan){.drive = drive_reals, .name = "real"};
    if (job->amount == AMOUNT_CHANCE && job->cluster)
        return (struct plan){.drive = drive_cluster_chance, .name = "hash", .live = true};
    if (job->amount == AMOUNT_CHANCE)
        return (struct plan){.drive = drive_sequence, .name = "bernoulli", .live = true};
    if (job->amount == AMOUNT_EVERY)
        return (struct plan){.drive = drive_sequence, .name = "systematic", .live = true};
    if (job->amount == AMOUNT_ALL && job->replace)
        return (struct plan){.drive = drive_endless, .name = "endless"};
    if (job->weight || job->group || job->cluster || job->shard || job->method == METHOD_PIKK)
        return plan_keyed(job);
    if (job->amount == AMOUNT_ALL)
        return (struct plan){.drive = drive_sequence,
                             .name = "all",
                             .shuffled = !job->in_order,
                             .live = job->in_order};
    return plan_simple(job);
}
