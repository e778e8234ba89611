// Holds the table of methods, the Ruby library and the page together.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runScript } from './run-script';

const fileAt = (path: string) => readFileSync(join(__dirname, '../..', path), 'utf8');

test('the page is what the table gives', async () => {
  const { stdout } = await runScript(fileAt('scripts/script-methods.drc'));
  expect(stdout).toBe(fileAt('docs/script-methods.md'));
});

test('each method has one state, those that run are defined, and those that we lack are refused', async () => {
  const { stdout } = await runScript(`
    def Sweepdrc.refuse(_what) = throw(:refused, true)
    Sweepdrc::Reference::TABLE.each_value do |section|
      owner = section[:owner]
      present = [*section[:runs], *section[:hints], *section[:partly]&.keys]
      lacking = section.fetch(:lacking, {}).values.flatten
      (present + lacking).tally.each { |name, times| puts "#{owner}##{name} is listed twice" if times > 1 }
      present.each { puts "#{owner}##{_1} is not defined" unless owner.method_defined?(_1) }
      lacking.each do |name|
        layer = polygon_layer
        receiver, *arguments = { DRC::DRCEngine => [self, layer], DRC::DRCLayer => [layer], DRC::DRCNetter => [netter] }[owner]
        refused = catch(:refused) { receiver.send(name, *arguments) && false }
        puts "#{owner}##{name} is not refused" unless refused
      end
    end
    puts 'checked'`);
  expect(stdout).toBe('checked\n');
});
