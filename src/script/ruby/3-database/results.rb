# frozen_string_literal: true

module Sweepdrc
  # The reports and layouts that a script has finished. They are worked out together, and written when it has ended.
  module Results
    @reports = []
    @targets = []

    class << self
      attr_reader :reports, :targets

      def add_report(file, contents) = @reports << { file: file, **contents }.compact
      def add_target(file, contents) = @targets << { file: file, **contents }.compact
    end
  end
end
