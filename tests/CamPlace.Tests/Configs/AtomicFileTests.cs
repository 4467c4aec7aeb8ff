using System.Diagnostics;
using CamPlace.Core;
using CamPlace.Formats.Files;

namespace CamPlace.Tests.Configs;

public sealed class AtomicFileTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("earlier")]
    [InlineData("")]
    public void A_write_that_fails_halfway_leaves_the_earlier_file_and_no_other(string earlier)
    {
        const int NoSpace = 28;
        string path = folder.Write("a.txt", earlier);

        Assert.Throws<MachineException>(() => AtomicFile.Write(path, stream =>
        {
            stream.Write(new byte[10_000]);
            throw new IOException("No space left on device", NoSpace);
        }));

        Assert.Equal(earlier, File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Root))));
    }

    [Fact]
    public void A_second_writer_is_refused_and_does_not_spoil_the_first()
    {
        AtomicFile.Write(folder["a.txt"], stream =>
        {
            Assert.Throws<InputException>(() => AtomicFile.Write(folder["a.txt"], "second"));
            stream.Write("first"u8);
        });

        Assert.Equal("first", File.ReadAllText(folder["a.txt"]));
    }

    [Fact]
    public void A_symbolic_link_stays_and_its_target_is_written()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs symbolic links.");
        string target = folder.Write("kept/a.txt", "earlier");
        File.CreateSymbolicLink(folder["link.txt"], "kept/a.txt");

        AtomicFile.Write(folder["link.txt"], "later");

        Assert.Equal(("kept/a.txt", "later"), (new FileInfo(folder["link.txt"]).LinkTarget, File.ReadAllText(target)));
    }

    [Fact]
    public void A_named_pipe_stays_and_its_reader_gets_the_text()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs named pipes.");
        Programs.Start(new("mkfifo", [folder["pipe"]])).Finish().Succeeded();
        Process reader = Programs.Start(new("cat", [folder["pipe"]]));

        AtomicFile.Write(folder["pipe"], "text");

        Assert.Equal(("text", 0), (reader.Finish().Out, new FileInfo(folder["pipe"]).Length));
    }
}
