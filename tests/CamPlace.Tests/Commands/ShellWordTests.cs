using CamPlace.Cli.Running;

namespace CamPlace.Tests.Commands;

public sealed class ShellWordTests
{
    /// <summary>To the C runtime, 2n backslashes before a quote stand for n, and one more makes the quote plain.</summary>
    [Theory]
    [InlineData(@"C:\plans\café.ifc", @"C:\plans\café.ifc")]
    [InlineData(@"My plans\it's.ifc", "\"My plans\\it's.ifc\"")]
    [InlineData(@"My plans\", "\"My plans\\\\\"")]
    [InlineData("scene.dynamic=\"robot*\"", "\"scene.dynamic=\\\"robot*\\\"\"")]
    [InlineData("greedy,corners", "\"greedy,corners\"")]
    [InlineData("", "\"\"")]
    public void Windows_gets_double_quotes(string word, string quoted) => Assert.Equal(quoted, ShellWord.ForWindows(word));

    [Theory]
    [InlineData("plans/café.ifc", "plans/café.ifc")]
    [InlineData("it's here", @"'it'\''s here'")]
    public void Posix_shell_gets_single_quotes(string word, string quoted) => Assert.Equal(quoted, ShellWord.ForPosix(word));
}
