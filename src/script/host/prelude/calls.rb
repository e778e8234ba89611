# frozen_string_literal: true

require 'json'

module Sweepdrc
  # What a handler threw.
  class CallError < RuntimeError; end

  class << self
    # Sends a JSON value to the thread that runs the script, and waits for its answer.
    def call(name, argument = nil)
      @calls ||= File.new('/<calls>', 'r+b') # See wasi/streams.ts.
      @calls.syswrite(JSON.generate([name, argument], max_nesting: false) << "\n")
      text = @calls.sysread(@calls.sysread(4).unpack1('V')).force_encoding(Encoding::UTF_8)
      outcome, value = JSON.parse(text, max_nesting: false)
      raise CallError, value if outcome == 'raise'
      call('host.stop', place: script_place) if outcome == 'stop'

      value
    end

    # Ends the run because of something that we lack. No rescue or ensure runs.
    def abort(message)
      call('host.abort', message: Host.readable(message), place: script_place)
    end
  end
end
