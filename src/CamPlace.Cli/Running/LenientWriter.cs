using System.Text;
using CamPlace.Formats.Files;

namespace CamPlace.Cli.Running;

/// <summary>
/// Drops the lines that cannot be written. Standard error may go to a file on a full disk, and the run must still end
/// with its result and its own exit code.
/// </summary>
internal sealed class LenientWriter(TextWriter inner) : TextWriter
{
    public override Encoding Encoding => inner.Encoding;

    public override void Write(char value) => Write(value.ToString());

    public override void WriteLine(string? value) => Write(value + NewLine);

    public override void Write(string? value)
    {
        try
        {
            inner.Write(value);
        }
        catch (Exception failure) when (AtomicFile.IsWriteFailure(failure))
        {
            // There is nowhere left to say so.
        }
    }
}
