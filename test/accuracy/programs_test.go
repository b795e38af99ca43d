package accuracy

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"

	"emusim.io/emusim/api/v1alpha1"
	"emusim.io/emusim/internal/testkit"
)

const (
	turns = 3
	// streamLoad is the share of time that a stream keeps the fleet busy, so that its bags often wait for each other.
	streamLoad = 0.7
)

// BenchmarkLivePrediction profiles real programs on up to three workers, and runs them on six. Profiles and
// real runs take turns, so that both see the same changes in the machine's speed.
func BenchmarkLivePrediction(b *testing.B) {
	agent := testkit.Build(b, "agent")
	keepCoresAwake(b)
	for _, program := range []struct {
		name, application string
		prepare           func(b *testing.B, folder string)
		// repetitions is for whole requests. The shorter they are, the more one of them varies.
		repetitions int
	}{
		{"povray", `command: [povray, +Iscene.pov, +Oframes/, +W80, +H60, +WT1, -D, +KFF48, "+SF$(EMUSIM_FIRST_ITEM)", "+EF$(EMUSIM_LAST_ITEM)"],
			items: 48, inputs: [scene.pov, frames], outputs: [frames]`, prepareScene, 1},
		{"ffmpeg", `command: [sh, -c, 'for f; do ffmpeg -nostdin -v error -y -i "$f" -c:v libx264 -threads 1 out.mp4 || exit; done', encode, $(EMUSIM_ITEM_FILES)],
			itemFiles: {folder: segments, pattern: "*[02468].mp4"}, outputs: [out.mp4]`, prepareClip, 1},
		{"xz", `command: [xz, -T1, $(EMUSIM_ITEM_FILES)], itemFiles: {folder: texts}, outputs: [texts]`, prepareTexts, 3},
	} {
		b.Run(program.name, func(b *testing.B) {
			testkit.Tool(b, program.name)
			folder := b.TempDir()
			program.prepare(b, folder)
			for _, c := range []struct {
				dispatch, sizes string
				sweeps          [][2]string
			}{
				{"Pull", "", [][2]string{{"every-item", "sampleItems: 60"}, {"30-items", "sampleItems: 30"}}},
				{"Spread", "tasks: {uniform: {min: 3, max: 6}}", [][2]string{{"whole", fmt.Sprintf("repetitions: %d, warmup: 0", program.repetitions)}}},
			} {
				b.Run(c.dispatch, func(b *testing.B) {
					// Six of these leave half a core of two for the driver and the machine.
					l := lab{b, "application: {" + program.application + "}\nworkers: {provider: Local, cpu: 250m}", agent, os.DirFS(folder)}
					fleet := fleetOf(6, c.dispatch)
					loads := streamOn(fleet, c.sizes, float64(*l.serve(fleet).MeanResponseSeconds)/streamLoad)
					bag, stream := trial{load: fleet}, trial{load: loads}
					profiles := make([][]v1alpha1.EmulationResult, len(c.sweeps))
					for turn := range turns {
						for i, sweep := range c.sweeps {
							profiles[i] = append(profiles[i], l.emulate(fmt.Sprintf("sweep: {parallelism: [1, 2, 3], maxConcurrency: 1, seed: %d, %s}", turn+1, sweep[1])))
							bag.runs = append(bag.runs, l.serve(bag.load))
						}
						stream.runs = append(stream.runs, l.serve(stream.load))
					}
					for i, sweep := range c.sweeps {
						l.judge(sweep[0], profiles[i], bag, stream)
					}
				})
			}
		})
	}
}

// keepCoresAwake does what the kernel's idle=poll does. A core that halts between the turns of a throttled task comes
// back cold, which makes a lone worker slower than one of six.
func keepCoresAwake(b *testing.B) {
	for range runtime.NumCPU() {
		spinner := exec.CommandContext(b.Context(), "chrt", "--idle", "0", "sh", "-c", "while :; do :; done")
		testkit.Must(b, spinner.Start())
		b.Cleanup(func() { _ = spinner.Wait() })
	}
}

func prepareScene(b *testing.B, folder string) {
	scene, err := os.ReadFile(testkit.Root("examples/povray/scene.pov"))
	testkit.Must(b, err)
	// A glass ball grows in front of the camera, so that the last frames take longest.
	scene = append(scene, "sphere { <0, 4.5, -1.5>, 0.01 + 2.5 * clock * clock pigment { rgbf <1, 1, 1, 0.9> } finish { reflection 0.2 } interior { ior 1.3 } }\n"...)
	testkit.Must(b, os.WriteFile(filepath.Join(folder, "scene.pov"), scene, 0o644))
	testkit.Must(b, os.Mkdir(filepath.Join(folder, "frames"), 0o755))
	testkit.Must(b, os.WriteFile(filepath.Join(folder, "frames", "empty"), nil, 0o644))
}

func prepareClip(b *testing.B, folder string) {
	testkit.Must(b, os.CopyFS(folder, os.DirFS(testkit.Root("examples/ffmpeg"))))
	testkit.Succeed(b, "sh", filepath.Join(folder, "prepare.sh"))
}

// prepareTexts writes files of unequal size.
func prepareTexts(b *testing.B, folder string) {
	testkit.Must(b, os.Mkdir(filepath.Join(folder, "texts"), 0o755))
	rng := rand.New(rand.NewPCG(1, 1))
	for file := range 60 {
		testkit.Must(b, os.WriteFile(filepath.Join(folder, "texts", fmt.Sprint(file)), madeUpText(rng, 150_000*math.Exp(0.5*rng.NormFloat64())), 0o644))
	}
}

// madeUpText has some words far more often than others, so it compresses about as text does.
func madeUpText(rng *rand.Rand, size float64) (text []byte) {
	for len(text) < int(size) {
		text = fmt.Appendf(text, "%x ", uint64(math.Exp(10*rng.Float64()))*0x9e3779b9>>12)
	}
	return text
}
