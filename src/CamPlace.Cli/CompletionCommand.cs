using System.CommandLine;
using CamPlace.Cli.Running;

namespace CamPlace.Cli;

/// <summary>Prints a shell script that asks camplace itself, through its [suggest] directive, how a line may go on.</summary>
internal static class CompletionCommand
{
    // After an option's dashes or in a command's place the suggestions are all there is; elsewhere a file may follow.
    private const string Bash = """
        _camplace() {
          local line="${COMP_LINE#* }" word="${COMP_WORDS[COMP_CWORD]}" found
          found=$(camplace "[suggest:$((COMP_POINT - ${#COMP_LINE} + ${#line}))]" "$line" 2>/dev/null)
          [[ $word == -* ]] || found=$(grep -v '^[-/]' <<<"$found")
          COMPREPLY=($(compgen -W "$found" -- "$word"))
        }
        complete -o default -F _camplace camplace
        """;

    private const string PowerShell = """
        Register-ArgumentCompleter -Native -CommandName camplace -ScriptBlock {
          param($word, $command, $cursor)
          $line = "$command".PadRight($cursor).Substring("$($command.CommandElements[0])".Length + 1)
          camplace "[suggest:$($line.Length)]" $line | Where-Object { $_ -like "$word*" }
        }
        """;

    private static readonly Dictionary<string, string> Scripts = new()
    {
        ["bash"] = Bash,
        ["zsh"] = "autoload -U +X bashcompinit && bashcompinit\n" + Bash,
        ["powershell"] = PowerShell,
    };

    public static Command Create(Host host)
    {
        var shell = new Argument<string>("SHELL") { Description = $"One of {string.Join(", ", Scripts.Keys)}." };
        shell.AcceptOnlyFromAmong([.. Scripts.Keys]);
        Command command = new Command("completion", "Print a script that sets up tab completion.") { shell }.WithExamples(
            "source <(camplace completion bash)"
        );
        command.SetAction(parsed => host.Out.WriteLine(Scripts[parsed.GetRequiredValue(shell)]));
        return command;
    }
}
