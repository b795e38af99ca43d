package accuracy

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"emusim.io/emusim/internal/testkit"
)

const realRuns = 3

// BenchmarkLivePrediction profiles real programs on up to three workers, and runs them on six. The real runs lie
// before and after the profile, so that their spread holds the machine's drift.
func BenchmarkLivePrediction(b *testing.B) {
	agent := testkit.Build(b, "agent")
	for _, program := range []struct {
		name, application string
		prepare           func(b *testing.B, folder string)
		// gap is the mean time between requests.
		gap float64
	}{
		{"povray", `command: [povray, +Iscene.pov, +Oframes/, +W120, +H90, +WT1, -D, +KFF48, "+SF$(EMUSIM_FIRST_ITEM)", "+EF$(EMUSIM_LAST_ITEM)"],
			items: 48, inputs: [scene.pov, frames], outputs: [frames]`, prepareScene, 7},
		{"ffmpeg", `command: [sh, -c, 'for f; do ffmpeg -nostdin -v error -y -i "$f" -c:v libx264 -threads 1 out.mp4 || exit; done', encode, $(EMUSIM_ITEM_FILES)],
			itemFiles: {folder: segments, pattern: "*[02468].mp4"}, outputs: [out.mp4]`, prepareClip, 7},
		{"xz", `command: [xz, -T1, $(EMUSIM_ITEM_FILES)], itemFiles: {folder: texts}, outputs: [texts]`, prepareTexts, 5},
	} {
		b.Run(program.name, func(b *testing.B) {
			testkit.Tool(b, program.name)
			folder := b.TempDir()
			program.prepare(b, folder)
			// Six of these leave half a core of two for the driver and the machine.
			l := lab{b, "application: {" + program.application + "}\nworkers: {provider: Local, cpu: 250m}", agent, os.DirFS(folder)}
			for _, c := range []struct{ dispatch, sizes, sweep string }{
				{"Pull", "", "sampleItems: 30"},
				{"Spread", "tasks: {uniform: {min: 3, max: 6}}", "repetitions: 1, warmup: 0"},
			} {
				bag, stream := trials(6, c.dispatch, c.sizes, program.gap)
				l.serve(stream)
				l.serve(bag)
				profile := l.emulate("sweep: {parallelism: [1, 2, 3], maxConcurrency: 1, " + c.sweep + "}")
				for range realRuns - 1 {
					l.serve(bag)
					l.serve(stream)
				}
				l.judge(c.dispatch, profile, bag, stream)
			}
		})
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

// prepareTexts writes files of unequal size. Some of their made-up words are far more common than others, so they compress about as text does.
func prepareTexts(b *testing.B, folder string) {
	testkit.Must(b, os.Mkdir(filepath.Join(folder, "texts"), 0o755))
	rng := rand.New(rand.NewPCG(1, 1))
	for file := range 60 {
		var text strings.Builder
		for size := 150_000 * math.Exp(0.5*rng.NormFloat64()); text.Len() < int(size); {
			fmt.Fprintf(&text, "%x ", uint64(math.Exp(10*rng.Float64()))*0x9e3779b9>>12)
		}
		testkit.Must(b, os.WriteFile(filepath.Join(folder, "texts", fmt.Sprint(file)), []byte(text.String()), 0o644))
	}
}
