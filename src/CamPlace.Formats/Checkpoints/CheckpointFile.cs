using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using CamPlace.Core;
using CamPlace.Formats.Documents;
using CamPlace.Formats.Files;

namespace CamPlace.Formats.Checkpoints;

/// <summary>
/// A run's checkpoint. The file is a signature and then frames, each a length, a hash and its bytes: first the run's
/// identity as JSON, then pages. It only grows, and a frame that was cut short is dropped, so it is sound whenever the
/// process dies.
/// </summary>
public sealed class CheckpointFile
{
    public const string FileName = "checkpoint.bin";

    private const int FrameHeading = sizeof(int) + sizeof(ulong);

    private readonly string path;
    private long soundLength;

    private CheckpointFile(string path, long soundLength) => (this.path, this.soundLength) = (path, soundLength);

    /// <summary>The last page that was in the file when it was opened.</summary>
    public CheckpointPage? Last { get; private init; }

    private static ReadOnlySpan<byte> Signature => "camplace checkpoint\n"u8;

    /// <summary>Starts a checkpoint in place of any earlier one.</summary>
    public static CheckpointFile Create(string path, RunIdentity identity)
    {
        byte[] start = [.. Signature, .. Frame(Encoding.UTF8.GetBytes(RecordWriter.ToJson(identity, fileNamesOnly: true)))];
        AtomicFile.Write(path, stream => stream.Write(start));
        return new(path, start.Length);
    }

    /// <exception cref="InputException">The file is no checkpoint, or is that of another run.</exception>
    public static CheckpointFile Open(string path, RunIdentity identity)
    {
        (byte[] Bytes, long End) first = Frames(path).FirstOrDefault();
        if (first.Bytes is null)
            throw new InputException(
                $"{path}: this is no camplace checkpoint, or it is damaged. Leave out --resume to start afresh."
            );
        Node heading = Document.CheckFormat(
            JsonTree.Parse(Encoding.UTF8.GetString(first.Bytes), Place.InFile(path)),
            "checkpoint"
        );
        identity.MustMatch(new Binder().Bind<RunIdentity>(heading), path);

        (byte[]? page, long end) = Frames(path).Skip(1).LastOrDefault();
        return page is null ? new(path, first.End) : new(path, end) { Last = CheckpointPage.Decode(page) };
    }

    /// <summary>The pages so far, read as they are asked for.</summary>
    public IEnumerable<CheckpointPage> Pages() => Frames(path).Skip(1).Select(frame => CheckpointPage.Decode(frame.Bytes));

    public void Append(CheckpointPage page)
    {
        try
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
            stream.SetLength(soundLength);
            stream.Position = soundLength;
            stream.Write(Frame(page.Encode()));
            soundLength = stream.Position;
        }
        catch (Exception failure) when (AtomicFile.IsWriteFailure(failure))
        {
            throw AtomicFile.Explain(path, failure);
        }
    }

    private static byte[] Frame(byte[] bytes)
    {
        byte[] frame = [.. new byte[FrameHeading], .. bytes];
        BinaryPrimitives.WriteInt32LittleEndian(frame, bytes.Length);
        BinaryPrimitives.WriteUInt64LittleEndian(frame.AsSpan(sizeof(int)), Hash(bytes));
        return frame;
    }

    private static ulong Hash(byte[] bytes) => BinaryPrimitives.ReadUInt64LittleEndian(SHA256.HashData(bytes));

    private static IEnumerable<(byte[] Bytes, long End)> Frames(string path)
    {
        using var reader = new BinaryReader(InputFile.Open(path, "checkpoint"));
        Stream stream = reader.BaseStream;
        if (!Signature.SequenceEqual(reader.ReadBytes(Signature.Length)))
            yield break;
        while (stream.Length - stream.Position >= FrameHeading)
        {
            (int length, ulong hash) = (reader.ReadInt32(), reader.ReadUInt64());
            if (length < 0 || length > stream.Length - stream.Position)
                yield break;
            byte[] bytes = reader.ReadBytes(length);
            if (Hash(bytes) != hash)
                yield break;
            yield return (bytes, stream.Position);
        }
    }
}
