package main

import (
	"math"
	"math/rand/v2"
	"slices"
)

const bounces, largestSwarm = 5, 60

type vector struct{ x, y, z float64 }

func (a vector) plus(b vector) vector   { return vector{a.x + b.x, a.y + b.y, a.z + b.z} }
func (a vector) times(k float64) vector { return vector{k * a.x, k * a.y, k * a.z} }
func (a vector) tinted(b vector) vector { return vector{a.x * b.x, a.y * b.y, a.z * b.z} }
func (a vector) dot(b vector) float64   { return a.x*b.x + a.y*b.y + a.z*b.z }
func (a vector) unit() vector           { return a.times(1 / math.Sqrt(a.dot(a))) }

type sphere struct {
	centre, colour vector
	radius, glow   float64
	mirror         bool
}

var eye = vector{0, 1.6, -6}

var room = []sphere{
	{centre: vector{0, 0, 0}, radius: 30, colour: vector{0.5, 0.6, 0.8}, glow: 0.5},
	{centre: vector{0, -1000, 0}, radius: 1000, colour: vector{0.7, 0.7, 0.65}},
	{centre: vector{0, 1, 0}, radius: 1, colour: vector{0.9, 0.9, 0.9}, mirror: true},
	{centre: vector{-2.1, 0.8, 0.3}, radius: 0.8, colour: vector{0.85, 0.25, 0.2}},
	{centre: vector{1.9, 0.6, -0.6}, radius: 0.6, colour: vector{0.2, 0.6, 0.35}},
}

// sceneAt returns the room at a time from 0 to 1. A swarm of small spheres gathers and leaves again,
// and while it is there a frame takes several times as long.
func sceneAt(time float64) []sphere {
	scene, offPeak := slices.Clone(room), (time-0.7)/0.15
	for i := range int(largestSwarm * math.Exp(-offPeak*offPeak)) {
		angle := 2.4*float64(i) + 8*time
		centre := vector{2.6 * math.Cos(angle), 1.2 + 0.03*float64(i), 2.6 * math.Sin(angle)}
		scene = append(scene, sphere{centre: centre, radius: 0.12, colour: vector{0.95, 0.75, 0.2}, glow: 1})
	}
	return scene
}

// distance returns how far along the ray the sphere is first met, or infinity.
func (s sphere) distance(origin, direction vector) float64 {
	offset := origin.plus(s.centre.times(-1))
	along := offset.dot(direction)
	root := math.Sqrt(along*along - offset.dot(offset) + s.radius*s.radius)
	for _, distance := range [2]float64{-along - root, -along + root} {
		if distance > 1e-6 {
			return distance
		}
	}
	return math.Inf(1)
}

// trace follows one path of light backwards from the eye.
func trace(scene []sphere, origin, direction vector, rng *rand.Rand) (light vector) {
	tint := vector{1, 1, 1}
	for range bounces {
		hit, nearest := scene[0], math.Inf(1)
		for _, s := range scene {
			if distance := s.distance(origin, direction); distance < nearest {
				hit, nearest = s, distance
			}
		}
		if math.IsInf(nearest, 1) {
			break
		}
		origin = origin.plus(direction.times(nearest))
		normal := origin.plus(hit.centre.times(-1)).unit()
		if normal.dot(direction) > 0 {
			normal = normal.times(-1)
		}
		tint = tint.tinted(hit.colour)
		light = light.plus(tint.times(hit.glow))
		if hit.mirror {
			direction = direction.plus(normal.times(-2 * direction.dot(normal)))
		} else {
			direction = normal.plus(vector{rng.NormFloat64(), rng.NormFloat64(), rng.NormFloat64()}.unit()).unit()
		}
	}
	return light
}
