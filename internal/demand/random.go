package demand

import (
	"encoding/binary"
	"math/rand/v2"

	"liftplan/model"
)

// purpose keeps apart the random streams that one seed feeds.
type purpose uint64

const (
	forRequest purpose = iota
	forDescription
	forDay
	forField
)

// stream is the random numbers for one item. ChaCha8's output is fixed by its specification.
func stream(seed uint64, use purpose, item int) *rand.Rand {
	var key [32]byte
	binary.LittleEndian.PutUint64(key[0:], seed)
	binary.LittleEndian.PutUint64(key[8:], uint64(use))
	binary.LittleEndian.PutUint64(key[16:], uint64(item))
	return rand.New(rand.NewChaCha8(key))
}

// DaySeed is the seed of one day in a series. Series with different seeds share no days.
func DaySeed(series uint64, day int) uint64 { return stream(series, forDay, day).Uint64() }

// bell is near to a normal variate with the given standard deviation: twelve uniform ones, summed.
func bell(random *rand.Rand, deviation model.Minutes) model.Minutes {
	const scale = 10_000
	sum := -6 * scale
	for range 12 {
		sum += random.IntN(scale + 1)
	}
	return deviation * model.Minutes(sum) / scale
}

func pick[T any](random *rand.Rand, choices []T) T { return choices[random.IntN(len(choices))] }
