package highs

import (
	"fmt"
	"math/rand/v2"
	"testing"
)

func BenchmarkLoadFromCache(b *testing.B) {
	open(b)
	for b.Loop() {
		if _, err := load(cacheDir()); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkNew(b *testing.B) {
	open(b)
	for b.Loop() {
		open(b).Close()
	}
}

// BenchmarkResolve adds one column and solves again, so it is mostly overhead.
func BenchmarkResolve(b *testing.B) {
	for _, size := range [][2]int{{40, 300}, {40, 2000}, {150, 2000}} {
		b.Run(fmt.Sprintf("%dx%d", size[0], size[1]), func(b *testing.B) {
			m, random := open(b), rand.New(rand.NewPCG(3, 4))
			randomPacking(m, size[0], size[1])
			solveLP(b, m)
			for b.Loop() {
				m.AddColumns(randomColumns(random, size[0], 1))
				solveLP(b, m)
			}
		})
	}
}
