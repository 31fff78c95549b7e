# Java's flags; docs/performance.md gives the reason for each. Sourced, not run.
common_flags=(-XX:-UsePerfData -Xlog:disable -Xlog:all=error:stderr '-Xlog:cds*=off:stderr')
batch_flags=(-XX:+UseSerialGC -Xms32m -Xmn16m)
live_flags=(-XX:+UseZGC -Xms256m -XX:SoftMaxHeapSize=256m)
