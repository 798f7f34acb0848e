# Blocks, their edges, and threads. unit/pipeline.c has the property test.

load helpers

@test "tiny blocks on several threads give what a plain reader does" {
    "$DEAL_BUILD/build/unit" pipeline
}
