package catalogue

import (
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/testkit"
)

func load(content string, spec v1alpha1.Catalogue) (*List, error) {
	spec.Path = "list"
	return Load(fstest.MapFS{"list": {Data: []byte(content)}}, spec, "")
}

func describe(list *List) string {
	words := []string{string(list.Cloud), list.Region, list.Date, string(list.Currency)}
	for _, t := range list.Types {
		words = append(words, fmt.Sprintf("| %s %d/%d %dMi %dgpu %s %s %g %g", t.Name, t.VCPUs, t.Cores, t.MemoryMiB, t.GPUs, t.Architecture, t.Caveat, t.Price, t.SpotPrice))
	}
	return strings.Join(strings.Fields(strings.Join(words, " ")), " ")
}

func TestListsAreReadAsUsersGetThem(t *testing.T) {
	for name, c := range map[string]struct {
		content string
		spec    v1alpha1.Catalogue
		want    string
	}{
		"a table":     {content: "Type;vCPUs;Memory;Price EUR\ncx32;4;8 GB;0,0113\n", want: "EUR | cx32 4/0 8192Mi 0gpu 0.0113 0"},
		"an exponent": {content: "type,vcpus,memoryGiB,price\nx,2,4,1.25E-01\n", want: "| x 2/0 4096Mi 0gpu 0.125 0"},
		"a web page": {
			content: "API Name,Instance Memory,vCPUs,On Demand\nt3.micro,1 GiB,2 vCPUs for a 2h 24m burst,$0.0104 hourly\nc9g.large,4 GiB,2 vCPUs,unavailable\n",
			want:    "aws USD | t3.micro 2/1 1024Mi 0gpu amd64 burstable 0.0104 0",
		},
		"SkyPilot, with a row for each zone": {
			content: "InstanceType,AcceleratorName,AcceleratorCount,vCPUs,MemoryGiB,Price,SpotPrice,Region,AvailabilityZone\n" +
				"c7a.large,,,2.0,4.0,0.1,0.03,eu-west-1,a\nc7a.large,,,2.0,4.0,0.1,0.05,eu-west-1,b\nc7a.large,,,2.0,4.0,0.1,0.09,eu-west-1,c\nc7a.large,,,2.0,4.0,0.2,,us-west-1,a\n",
			spec: v1alpha1.Catalogue{Region: "eu-west-1"}, want: "aws eu-west-1 USD | c7a.large 2/2 4096Mi 0gpu amd64 0.1 0.05",
		},
		"AWS, with other systems": {
			content: `"FormatVersion","v1.0"` + "\n" + `"Publication Date","2026-09-01T10:00:00Z"` + "\n" +
				"TermType,Unit,PricePerUnit,Currency,Instance Type,vCPU,Memory,Tenancy,Operating System\n" +
				"OnDemand,Hrs,0.17,USD,c6i.xlarge,4,8 GiB,Shared,Linux\nOnDemand,Hrs,0.35,USD,c6i.xlarge,4,8 GiB,Shared,Windows\nReserved,Hrs,0.1,USD,c6i.xlarge,4,8 GiB,Shared,Linux\n",
			want: "aws 2026-09-01 USD | c6i.xlarge 4/2 8192Mi 0gpu amd64 0.17 0",
		},
		"Azure, without shapes": {
			content: `{"Items": [{"currencyCode": "USD", "retailPrice": 0.17, "armRegionName": "eastus", "armSkuName": "Standard_D4as_v5", "skuName": "D4as v5", "productName": "Dasv5", "type": "Consumption"},
{"currencyCode": "USD", "retailPrice": 0.03, "armRegionName": "eastus", "armSkuName": "Standard_D4as_v5", "skuName": "D4as v5 Spot", "productName": "Dasv5", "type": "Consumption"},
{"currencyCode": "USD", "retailPrice": 0.36, "armRegionName": "eastus", "armSkuName": "Standard_D4as_v5", "skuName": "D4as v5", "productName": "Dasv5 Windows", "type": "Consumption"},
{"currencyCode": "USD", "retailPrice": 900, "armRegionName": "eastus", "armSkuName": "Standard_D4as_v5", "skuName": "D4as v5", "productName": "Dasv5", "type": "Reservation"}]}`,
			want: "azure eastus USD | Standard_D4as_v5 4/2 16384Mi 0gpu amd64 0.17 0.03",
		},
		"Vantage, with a type that is newer than emusim": {
			content: `[{"instance_type": "c7g.large", "vCPU": 2, "memory": 4, "arch": ["arm64"], "pricing": {"us-east-1": {"linux": {"ondemand": "0.07", "spot_avg": "N/A"}}}},
{"instance_type": "c99g.large", "vCPU": 2, "memory": 4, "pricing": {"us-east-1": {"linux": {"ondemand": "0.09", "spot_avg": "0.02"}}}}]`,
			want: "aws us-east-1 USD | c7g.large 2/2 4096Mi 0gpu arm64 0.07 0 | c99g.large 2/2 4096Mi 0gpu arm64 0.09 0.02",
		},
		"KubeVirt, priced by the core": {
			content: "apiVersion: v1\nkind: List\nitems:\n- apiVersion: instancetype.kubevirt.io/v1beta1\n  kind: VirtualMachineClusterInstancetype\n" +
				"  metadata: {name: mine}\n  spec: {cpu: {guest: 4}, memory: {guest: 8Gi, overcommitPercent: 50}}\n",
			spec: v1alpha1.Catalogue{PricePerCoreHour: 0.25, PricePerGiBHour: 0.125}, want: "kubevirt | mine 4/0 8192Mi 0gpu overcommitted 2 0",
		},
	} {
		list, err := load(c.content, c.spec)
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if got := describe(list); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

func TestAListThatCannotBeRightIsRefused(t *testing.T) {
	const head = "type,vcpus,memoryGiB,price"
	for content, want := range map[string]string{
		"a,b\n1,2\n":                                 "no list of instance types",
		head + "\nx,4,8192,1\n":                      "memoryGiB or memoryMiB",
		head + "\nx,4,8,$70 monthly\n":               "not the price of an hour",
		head + "\nx,4,8,-1\n":                        "is not from 0",
		head + "\nx,4,8,$1\ny,4,8,€1\n":              "other prices are in USD",
		head + ",region\nx,4,8,1,a\nx,4,8,1,b\n":     "one of a, b",
		"type,price\nx,1\n":                          "for want of vCPUs or memory",
		`[{"instance_type": "x", "pricing": {}}, {"`: "is not all of a list",
	} {
		_, err := load(content, v1alpha1.Catalogue{})
		testkit.Contains(t, fmt.Sprint(err), want)
	}
}

func TestBurstableAndArmTypesCountOnlyWhenAskedFor(t *testing.T) {
	for cloud, odd := range map[v1alpha1.Cloud][]v1alpha1.Name{
		"aws": {"t3.large", "c7i-flex.large", "c7g.large"}, "gcp": {"e2-micro", "t2a-standard-4"}, "azure": {"Standard_D4ps_v5"},
	} {
		list, err := Load(nil, v1alpha1.Catalogue{Cloud: cloud}, "")
		testkit.Must(t, err)
		usual, err := list.Narrow(v1alpha1.Catalogue{}, v1alpha1.ArchitectureAMD64)
		testkit.Must(t, err)
		for _, name := range odd {
			asked, err := list.Narrow(v1alpha1.Catalogue{Families: []v1alpha1.Name{name}}, v1alpha1.ArchitectureAMD64)
			if err != nil || len(asked) != 1 || slices.Contains(usual, asked[0]) {
				t.Errorf("%s: got %v and %v", name, asked, err)
			}
		}
	}
}

func TestPublicListsGiveTheShippedPrices(t *testing.T) {
	for cloud, name := range map[v1alpha1.Cloud]string{"aws": "aws-us-east-1.csv", "gcp": "gcp-us-central1.csv", "azure": "azure-eastus.csv"} {
		folder := filepath.Dir(testkit.PublicData(t, "catalogues/"+name))
		public, err := Load(os.DirFS(folder), v1alpha1.Catalogue{Path: v1alpha1.Path(name)}, "")
		testkit.Must(t, err)
		own, err := Load(nil, v1alpha1.Catalogue{Cloud: cloud}, "")
		testkit.Must(t, err)
		for _, want := range own.Types {
			got, _ := public.Find(v1alpha1.Name(want.Name))
			testkit.Near(t, want.Name, got.Price, want.Price, 0.001)
		}
	}
}

// Spare Cores has looked inside the VMs. It counts the few sizes that have one thread of a core as a whole core, as the tables do.
func TestShippedShapesAgreeWithAnotherSource(t *testing.T) {
	content, err := os.ReadFile(testkit.PublicData(t, "catalogues/spare-cores-servers.csv"))
	testkit.Must(t, err)
	rows, err := csv.NewReader(strings.NewReader(string(content))).ReadAll()
	testkit.Must(t, err)
	compared, differing := 0, []string(nil)
	for _, row := range rows[1:] {
		own, known := Known(v1alpha1.Name(row[1]))
		if !known || row[3] == "" || own.Caveat != "" {
			continue
		}
		compared++
		if strconv.Itoa(int(own.VCPUs)) != row[2] || strconv.Itoa(int(own.Cores)) != row[3] || own.Architecture != architectureOf(row[5]) {
			differing = append(differing, fmt.Sprint(row[1:6], own.VCPUs, own.Cores))
		}
	}
	if compared < 1000 || len(differing) > 0 {
		t.Errorf("of %d types, these differ: %q", compared, differing)
	}
}

// AWS says that a c7a.4xlarge allocates 15890m and 27381Mi.
func TestANodeKeepsSomeOfItself(t *testing.T) {
	node, _ := Known("c7a.4xlarge")
	if node.UsableMilliCPU() != 15890-daemonMilliCPU || node.UsableMiB() != 27381-daemonMiB {
		t.Errorf("got %dm and %dMi", node.UsableMilliCPU(), node.UsableMiB())
	}
	// GKE keeps 80m of 4 vCPUs, and 2.6 GiB of 16.
	node, _ = Known("n2-standard-4")
	testkit.Near(t, "CPU", float64(node.FreeMilliCPU()), 3920, 0)
	testkit.Near(t, "memory", float64(node.UsableMiB()), 0.97*16384-2.6*1024-100-daemonMiB, 0.001)
}
