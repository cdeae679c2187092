# Takes the place of hbase-shell's own trace command, which fails to load beside HBase 2.5 or later
# and would take the whole shell down with it.
module Shell
  module Commands
    class Trace < Command
      def help
        'Not available: this HBase has no HTrace.'
      end

      def command(*)
        raise ArgumentError, help
      end
    end
  end
end
