package solder.cli;

import java.util.List;
import picocli.CommandLine.Command;
import solder.io.device.Devices;
import solder.io.device.Direction;
import solder.io.device.jack.JackDevice;
import solder.io.remote.MidiInputs;

@Command(
        description = "List the sound cards and MIDI inputs. The first of each direction is the default.",
        footer = "  solder devices")
final class DevicesCommand extends Subcommand {
    @Override
    public Integer call() {
        List<String> outputs = Devices.names(Direction.OUTPUT);
        outputs.forEach(name -> print("output  " + name));
        if (JackDevice.isRunning()) {
            print("output  " + JackDevice.NAME);
        }
        Devices.names(Direction.INPUT).forEach(name -> print("input   " + name));
        MidiInputs.names().forEach(name -> print("midi    " + name));
        if (outputs.isEmpty()) {
            tell("There is no sound card: no output device was found. 'solder render' needs no device.");
        }
        return 0;
    }
}
