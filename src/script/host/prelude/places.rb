# frozen_string_literal: true

module Sweepdrc
  # A frame of the call stack, as a script sees it.
  TrueLocation = Struct.new(:path, :lineno, :label, :base_label) do
    def self.of(frame) = new(*Sweepdrc.true_place(frame.path, frame.lineno), frame.label, frame.base_label)

    def absolute_path = path
    def to_s = "#{path}:#{lineno}:in '#{label}'"
  end

  # Ruby sees a script and its included files as one text. These methods tell the true file and line.
  class << self
    FRAMES_AT_ONCE = 8
    private_constant :FRAMES_AT_ONCE

    # [[first line in the text, file, first line in the file], ...]
    def stretches=(stretches)
      @stretches = stretches
      @places = {}
    end

    # [file, line] for a line of the text.
    def place_of(line) = @places[line] ||= find_place(line)

    def find_place(line)
      after = @stretches.bsearch_index { |stretch| stretch[0] > line } || @stretches.size
      start, file, first = @stretches[after.zero? ? 0 : after - 1]
      [file, first + line - start]
    end

    # [file, line] of the innermost call in the user's files, or nil.
    def script_place
      depth = 1
      while (frames = ruby_caller_locations(depth, FRAMES_AT_ONCE))
        place = place_among(frames)
        return place if place

        depth += FRAMES_AT_ONCE
      end
    end

    # A plain loop, since leaving a block early is slow in WebAssembly.
    def place_among(frames)
      index = 0
      while (frame = frames[index])
        path = frame.path
        unless path.nil? || path.start_with?('/<sweepdrc>/', '<internal:', '(eval', 'eval')
          return true_place(path, frame.lineno)
        end

        index += 1
      end
    end

    def true_frames(frames, start, length)
      (length ? frames[start, length] : frames[start.is_a?(Range) ? start : start..])&.map { TrueLocation.of(_1) }
    end

    def true_place(path, line)
      @stretches && path == @stretches[0][1] ? place_of(line) : [path, line]
    end
  end
end

module Kernel
  alias ruby_caller_locations caller_locations

  module_function

  def caller_locations(start = 1, length = nil) = Sweepdrc.true_frames(ruby_caller_locations(1), start, length)
  def caller(start = 1, length = nil) = Sweepdrc.true_frames(ruby_caller_locations(1), start, length)&.map(&:to_s)
end
