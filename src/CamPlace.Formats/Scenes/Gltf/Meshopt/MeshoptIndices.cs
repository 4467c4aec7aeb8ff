using System.Buffers.Binary;

namespace CamPlace.Formats.Scenes.Gltf.Meshopt;

/// <summary>Decodes the modes TRIANGLES and INDICES: appendix A of the KHR_meshopt_compression specification.</summary>
internal sealed class MeshoptIndices
{
    private const byte TrianglesHeader = 0xe1;
    private const byte SequenceHeader = 0xd1;
    private const int TableBytes = 16;
    private const int SequenceTailBytes = 4;

    // What half a code byte means, besides a place in the history.
    private const int NextVertex = 0;
    private const int BeforeLast = 0xd;
    private const int AfterLast = 0xe;
    private const int Explicit = 0xf;

    /// <summary>Codes from here on share no edge with an earlier triangle.</summary>
    private const int FirstTableCode = 0xf0;

    /// <summary>Codes from here on take the codes of their second and third corner from the stream, not the table.</summary>
    private const int FirstStreamCode = 0xfe;

    private readonly History<(uint From, uint To)> edges = new();
    private readonly History<uint> vertices = new();
    private uint next;
    private uint last;

    public static void DecodeTriangles(ReadOnlySpan<byte> packed, int stride, Span<byte> output)
    {
        CheckStart(packed, TrianglesHeader, stride);
        if (output.Length % (3 * stride) != 0)
            throw new InvalidDataException("its count is not a multiple of 3");

        var stream = new MeshoptStream(packed, TableBytes);
        var decoder = new MeshoptIndices();
        foreach (byte code in stream.Take(output.Length / (3 * stride)))
        {
            (uint a, uint b, uint c) = code < FirstTableCode
                ? decoder.OnEarlierEdge(code, ref stream)
                : decoder.Apart(code, packed[^TableBytes..], ref stream);
            decoder.edges.Add((c, b));
            decoder.edges.Add((a, c));
            Write(ref output, stride, a);
            Write(ref output, stride, b);
            Write(ref output, stride, c);
        }
        stream.CheckEnd();
    }

    /// <summary>Each index is a difference from one of two earlier ones, which its lowest bit chooses.</summary>
    public static void DecodeSequence(ReadOnlySpan<byte> packed, int stride, Span<byte> output)
    {
        CheckStart(packed, SequenceHeader, stride);
        var stream = new MeshoptStream(packed, SequenceTailBytes);
        uint[] baselines = [0, 0];
        while (!output.IsEmpty)
        {
            uint code = stream.Varint();
            baselines[code & 1] += MeshoptStream.Unzigzag(code >> 1);
            Write(ref output, stride, baselines[code & 1]);
        }
        stream.CheckEnd();
    }

    private static void CheckStart(ReadOnlySpan<byte> packed, byte header, int stride)
    {
        if (stride is not (sizeof(ushort) or sizeof(uint)))
            throw new InvalidDataException($"its indices have {stride} bytes, not 2 or 4");
        if (!packed.StartsWith(header))
            throw MeshoptStream.UnknownHeader();
    }

    private static void Write(ref Span<byte> output, int stride, uint index)
    {
        if (stride == sizeof(ushort))
            BinaryPrimitives.WriteUInt16LittleEndian(output, (ushort)index);
        else
            BinaryPrimitives.WriteUInt32LittleEndian(output, index);
        output = output[stride..];
    }

    private (uint A, uint B, uint C) OnEarlierEdge(int code, ref MeshoptStream stream)
    {
        (uint a, uint b) = edges[code >> 4];
        int third = code & 0xf;
        if (third is > NextVertex and < BeforeLast)
            return (a, b, vertices[third]);

        uint c = third switch
        {
            BeforeLast => --last,
            AfterLast => ++last,
            _ => Corner(third, ref stream),
        };
        vertices.Add(c);
        return (a, b, c);
    }

    private (uint A, uint B, uint C) Apart(int code, ReadOnlySpan<byte> table, ref MeshoptStream stream)
    {
        int corners = code < FirstStreamCode ? table[code - FirstTableCode] : stream.Byte();
        if (code >= FirstStreamCode && corners == 0)
            next = 0;

        int second = corners >> 4;
        int third = corners & 0xf;
        uint a = Corner(code > FirstStreamCode ? Explicit : NextVertex, ref stream);
        uint b = Corner(second, ref stream);
        uint c = Corner(third, ref stream);
        vertices.Add(a);
        if (second is NextVertex or Explicit)
            vertices.Add(b);
        if (third is NextVertex or Explicit)
            vertices.Add(c);
        edges.Add((b, a));
        return (a, b, c);
    }

    private uint Corner(int code, ref MeshoptStream stream) =>
        code switch
        {
            NextVertex => next++,
            Explicit => last += MeshoptStream.Unzigzag(stream.Varint()),
            _ => vertices[code - 1],
        };

    /// <summary>The last 16 items, newest first.</summary>
    private sealed class History<T>
    {
        private const int Size = 16;

        private readonly T[] items = new T[Size];
        private int added;

        public T this[int age] =>
            age < added
                ? items[(added - 1 - age) % Size]
                : throw new InvalidDataException("it refers to a triangle before the first");

        public void Add(T item) => items[added++ % Size] = item;
    }
}
