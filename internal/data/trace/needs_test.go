package trace

import (
	"testing"

	"emusim.io/emusim/api/v1alpha1"
)

func TestNeeds(t *testing.T) {
	check(t, v1alpha1.TraceFormatCSV, []example{
		{
			name: "all three", text: "arrival,tasks,c,g,mem_mb\n0,2,4,1,1.5\n1,2,,,\n2,2,0,0,0\n", options: "columns: {cores: c, gpus: g, memory: mem_mb}",
			want: "0/2/-1{4 1 1500000} 1/2/-1 2/2/-1",
		},
		{
			name: "units in cells", text: "arrival;mem\n0;4Gi\n0;1,5 KiB\n0;2GB\n0;7B\n0;0\n", options: "columns: {memory: mem}",
			want: "0/0/-1{0 0 4294967296} 0/0/-1{0 0 1536} 0/0/-1{0 0 2000000000} 0/0/-1{0 0 7} 0/0/-1",
		},
		{
			name: "binary", text: "arrival,mem\n0,2K\n0,1\n", options: "columns: {memory: mem}, units: {size: MiB}",
			want: "0/0/-1{0 0 2048} 0/0/-1{0 0 1048576}",
		},
		{name: "decimal", text: "arrival,mem\n0,2k\n", options: "columns: {memory: mem}, units: {size: GB}", want: "0/0/-1{0 0 2000}"},
	})
	const log = "JobID|Submit|Elapsed|NCPUS|NNodes|ReqMem\n1|0|1|8|2|8K\n2|0|1|8|2|8Kc\n3|0|1|8|2|8Kn\n"
	check(t, v1alpha1.TraceFormatSacct, []example{
		{name: "by processors", text: log, options: "columns: {memory: ReqMem}", want: "0/8/1{0 0 1024} 0/8/1{0 0 8192} 0/8/1{0 0 2048}"},
		{name: "by jobs", text: log, options: "columns: {cores: NCPUS, memory: ReqMem}", want: "0/1/1{8 0 8192} 0/1/1{8 0 65536} 0/1/1{8 0 16384}"},
		{
			name: "by nodes", text: log, options: "columns: {tasks: NNodes, cores: NCPUS, memory: ReqMem}",
			want: "0/2/1{4 0 4096} 0/2/1{4 0 32768} 0/2/1{4 0 8192}",
		},
	})
	check(t, v1alpha1.TraceFormatSWF, []example{{
		name: "unknown memory", options: "columns: {memory: requestedMemory}, units: {size: KiB}", want: "0/8/30{0 0 2048} 0/8/30",
		text: "1 10 -1 30 8 -1 -1 8 -1 2 1 1 1 -1 -1 -1 -1 -1\n2 10 -1 30 8 -1 -1 8 -1 -1 1 1 1 -1 -1 -1 -1 -1\n",
	}})
}

func TestNeedsRefusals(t *testing.T) {
	for _, c := range []struct{ cell, part, want string }{
		{"4096", "memory", "has no unit; set units.size"},
		{"4G", "memory", "has a suffix that means powers of 1024 in Slurm and of 1000 in Kubernetes; set units.size"},
		{"400m", "memory", "is not a size"},
		{"4Gn", "memory", "is not a size"},
		{"2000Ti", "memory", "is above the limit"},
		{"-1", "memory", "is negative"},
		{"0.5", "cores", "is not a whole number"},
		{"-1", "cores", "is negative"},
		{"10001", "cores", "is above the limit"},
		{"1001", "gpus", "is above the limit"},
	} {
		_, err := Load(fileOf("arrival,need\n0,"+c.cell+"\n"), specOf(t, "columns: {"+c.part+": need}"))
		wantRefusal(t, err, `line 2: need "`+c.cell+`" `+c.want)
	}
	_, err := Load(fileOf("JobID|Submit|Elapsed|NCPUS|ReqMem\n1|0|1|8|8Gn\n"), specOf(t, "columns: {memory: ReqMem}"))
	wantRefusal(t, err, `line 2: ReqMem "8Gn" needs the job's NNodes`)
}
