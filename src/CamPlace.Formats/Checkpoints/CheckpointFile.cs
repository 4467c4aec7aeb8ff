using System.Buffers.Binary;
using System.ComponentModel;
using System.Security.Cryptography;
using System.Text;
using CamPlace.Core;
using CamPlace.Formats.Documents;
using CamPlace.Formats.Files;

namespace CamPlace.Formats.Checkpoints;

/// <summary>
/// A run's checkpoint. The file is a signature and then chunks, each a length, a hash and its bytes: first the run's
/// identity as JSON, then pages. It is only appended to, and a chunk that was cut short is dropped, so the file
/// stays valid whenever the process dies.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class CheckpointFile
{
    public const string FileName = "checkpoint.bin";

    private const int ChunkHeaderBytes = sizeof(int) + sizeof(ulong);

    private readonly string path;
    private long validLength;

    private CheckpointFile(string path, long validLength)
    {
        this.path = path;
        this.validLength = validLength;
    }

    /// <summary>The last page that was in the file when it was opened.</summary>
    public CheckpointPage? Last { get; private init; }

    private static ReadOnlySpan<byte> Signature => "camplace checkpoint\n"u8;

    /// <summary>Starts a checkpoint in place of any earlier one.</summary>
    public static CheckpointFile Create(string path, RunIdentity identity)
    {
        byte[] start = [.. Signature, .. Chunk(Encoding.UTF8.GetBytes(RecordWriter.ToJson(identity, fileNamesOnly: true)))];
        AtomicFile.Write(path, stream => stream.Write(start));
        return new(path, start.Length);
    }

    /// <exception cref="InputException">The file is not a checkpoint, or belongs to another run.</exception>
    public static CheckpointFile Open(string path, RunIdentity identity)
    {
        (byte[] Bytes, long End) first = Chunks(path).FirstOrDefault();
        if (first.Bytes is null)
            throw new InputException(
                $"{path}: this is no camplace checkpoint, or it is damaged. Leave out --resume to start afresh."
            );
        Node header = Document.CheckFormat(
            JsonTree.Parse(Encoding.UTF8.GetString(first.Bytes), SourceLocation.InFile(path)),
            "checkpoint"
        );
        identity.RequireMatch(new Binder().Bind<RunIdentity>(header), path);

        (byte[]? page, long end) = Chunks(path).Skip(1).LastOrDefault();
        return page is null ? new(path, first.End) : new(path, end) { Last = CheckpointPage.Decode(page) };
    }

    /// <summary>The pages so far, read as they are asked for.</summary>
    public IEnumerable<CheckpointPage> Pages() => Chunks(path).Skip(1).Select(chunk => CheckpointPage.Decode(chunk.Bytes));

    public void Append(CheckpointPage page)
    {
        try
        {
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
            stream.SetLength(validLength);
            stream.Position = validLength;
            stream.Write(Chunk(page.Encode()));
            validLength = stream.Position;
        }
        catch (Exception failure) when (AtomicFile.IsWriteFailure(failure))
        {
            throw AtomicFile.Explain(path, failure);
        }
    }

    private static byte[] Chunk(byte[] bytes)
    {
        byte[] chunk = [.. new byte[ChunkHeaderBytes], .. bytes];
        BinaryPrimitives.WriteInt32LittleEndian(chunk, bytes.Length);
        BinaryPrimitives.WriteUInt64LittleEndian(chunk.AsSpan(sizeof(int)), Hash(bytes));
        return chunk;
    }

    private static ulong Hash(byte[] bytes) => BinaryPrimitives.ReadUInt64LittleEndian(SHA256.HashData(bytes));

    private static IEnumerable<(byte[] Bytes, long End)> Chunks(string path)
    {
        using var reader = new BinaryReader(InputFile.Open(path, "checkpoint"));
        Stream stream = reader.BaseStream;
        if (!Signature.SequenceEqual(reader.ReadBytes(Signature.Length)))
            yield break;
        while (stream.Length - stream.Position >= ChunkHeaderBytes)
        {
            int length = reader.ReadInt32();
            ulong hash = reader.ReadUInt64();
            if (length < 0 || length > stream.Length - stream.Position)
                yield break;
            byte[] bytes = reader.ReadBytes(length);
            if (Hash(bytes) != hash)
                yield break;
            yield return (bytes, stream.Position);
        }
    }
}
