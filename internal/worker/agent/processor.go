package agent

import (
	"regexp"
	"runtime"

	"github.com/klauspost/cpuid/v2"
)

type cpuModel struct {
	vendor        cpuid.Vendor
	family, model int
}

// serverProcessors goes by the numbers, since a cloud often hides the brand. The names are those of the price lists.
var serverProcessors = map[cpuModel]string{
	{cpuid.Intel, 6, 63}: "Intel Haswell", {cpuid.Intel, 6, 79}: "Intel Broadwell", {cpuid.Intel, 6, 85}: "Intel Skylake",
	{cpuid.Intel, 6, 106}: "Intel Ice Lake", {cpuid.Intel, 6, 143}: "Intel Sapphire Rapids", {cpuid.Intel, 6, 207}: "Intel Emerald Rapids",
	{cpuid.Intel, 6, 173}: "Intel Granite Rapids",
	{cpuid.AMD, 23, 1}:    "AMD Naples", {cpuid.AMD, 23, 49}: "AMD Rome", {cpuid.AMD, 25, 1}: "AMD Milan", {cpuid.AMD, 25, 17}: "AMD Genoa",
	{cpuid.AMD, 26, 2}: "AMD Turin",
}

var desktopBrand = regexp.MustCompile(`Core\(TM\)|Ryzen|Apple`)

// processor names the kind of CPU, or gives "".
func processor() string {
	cpu := cpuid.CPU
	switch {
	case cpu.HypervisorVendorString == tcgSignature:
		return ""
	case runtime.GOOS == "darwin" || desktopBrand.MatchString(cpu.BrandName):
		return "Desktop"
	case runtime.GOARCH == "arm64":
		return "Arm"
	}
	return serverProcessors[cpuModel{cpu.VendorID, cpu.Family, cpu.Model}]
}
