package solder.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import solder.patch.NodeSpec;
import solder.patch.Patch;

class InputRolesTest {
    @ParameterizedTest
    @CsvSource({
        "in, '', false",
        "side in, side, false",
        "in side, side, false",
        "in=sidechain voice, in, false",
        "key voice=main, key, false",
        "a=main b=main, '', false",
        "a b=sidechain c=sidechain, b c, false",
        "voice key, key, true",
        "b in a, b, true"
    })
    void aDeclarationDecidesThenTheNameThenTheOrder(String inputs, String sidechains, boolean warns) {
        Patch patch = Patch.EMPTY.edit(draft -> Arrays.stream(inputs.split(" ", -1))
                .map(input -> input.split("=", -1))
                .forEach(words -> draft.nodes.put(
                        words[0], new NodeSpec("input").with("role", words.length > 1 ? words[1] : null))));

        InputRoles roles = InputRoles.of(patch);

        assertThat(String.join(" ", roles.sidechains())).isEqualTo(sidechains);
        assertThat(roles.warning() != null).isEqualTo(warns);
    }
}
