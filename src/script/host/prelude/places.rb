# frozen_string_literal: true

module Sweepdrc
  # Ruby sees a script and its included files as one text. These methods tell the true file and line.
  class << self
    FRAMES_AT_ONCE = 8
    NOT_THE_USERS = ['/<sweepdrc>/', '<internal:', '(eval', 'eval'].freeze
    private_constant :FRAMES_AT_ONCE, :NOT_THE_USERS

    # [[first line in the text, file, first line in the file], ...]
    attr_writer :stretches

    # [file, line] for a line of the text.
    def place_of(line)
      after = @stretches.bsearch_index { |stretch| stretch[0] > line } || @stretches.size
      start, file, first = @stretches[after.zero? ? 0 : after - 1]
      [file, first + line - start]
    end

    # [file, line] of the innermost call in the user's files, or nil.
    def script_place
      depth = 1
      while (frames = caller_locations(depth, FRAMES_AT_ONCE))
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
        return true_place(path, frame.lineno) unless path.nil? || path.start_with?(*NOT_THE_USERS)

        index += 1
      end
    end

    def true_place(path, line)
      path == @stretches[0][1] ? place_of(line) : [path, line]
    end
  end
end
