# frozen_string_literal: true

module DRC
  # The global functions that say where results go.
  class DRCEngine
    def report(...) = @channel = new_report(...)
    def target(...) = @channel = new_target(...)

    def new_report(description, file = nil, cell_name = nil)
      raise "A report needs a source before it, or a cell's name as its third argument" unless cell_name || _has_source?

      rdb = RBA::ReportDatabase.new(File.basename(file.to_s))
      rdb.description = description
      rdb.generator = "drc: script='#{@script_file}'"
      rdb.top_cell_name = cell_name || @output_cell || source.cell_name
      RDBOutputChannel.new(rdb, file && File.expand_path(file.to_s)).tap { _channels << _1 }
    end

    def new_target(what, cell_name = nil)
      unless what.is_a?(String) || what.is_a?(Pathname) || Sweepdrc.setting('isCheck')
        refuse("A #{what.class} as a target")
      end
      if what.to_s.match?(/\A@(\d+|\+)\z/) && !Sweepdrc.setting('isCheck')
        raise "There is no window for the target #{what}"
      end

      cell_name ||= @output_cell || (_has_source? ? source.cell_name : 'TOP')
      LayoutOutputChannel.new(File.expand_path(what.to_s), cell_name).tap { _channels << _1 }
    end

    def output_cell(name)
      @output_cell = name
      @channel&.cellname = name
      nil
    end

    def output(layer, *arguments) = layer.output(*arguments)

    def _output(data, arguments)
      channels, arguments = arguments.partition { _1.is_a?(OutputChannel) }
      (channels.last || @channel || _source_channel).add(data, arguments)
      nil
    end

    def _check_unchanged(layout, keys)
      return unless @source_channel && layout.equal?(source.layout)

      changed = keys.find { @source_channel.writes?(_1) }
      refuse("Reading layer #{changed} after 'output' to it") if changed
    end

    def _channels = @channels ||= []

    private

    def _source_channel = @source_channel ||= LayoutOutputChannel.new(nil, source.cell_name).tap { _channels << _1 }
  end
end
