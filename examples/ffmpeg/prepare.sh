#!/bin/sh
# Makes a clip of two minutes with one hard scene, and cuts it into segments of a second beside this script.
set -eu
cd "$(dirname "$0")"
mkdir -p segments
ffmpeg -nostdin -v error -y -f lavfi -i 'testsrc2=size=320x180:rate=12:duration=120' \
  -vf "noise=alls=60:allf=t:enable='between(t,70,95)'" -c:v libx264 -preset ultrafast -crf 26 -g 12 \
  -f segment -segment_time 1 -reset_timestamps 1 segments/%03d.mp4
