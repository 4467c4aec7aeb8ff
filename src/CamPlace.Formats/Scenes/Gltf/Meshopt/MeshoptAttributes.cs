using System.Buffers.Binary;
using System.Numerics;

namespace CamPlace.Formats.Scenes.Gltf.Meshopt;

/// <summary>
/// Decodes mode ATTRIBUTES, versions 0 and 1: appendix A of the KHR_meshopt_compression specification.
/// Each element is stored as its difference from the one before. A block of elements lists those differences byte by byte.
/// </summary>
internal static class MeshoptAttributes
{
    private const byte Version0 = 0xa0;
    private const byte Version1 = 0xa1;
    private const int MinTailOfVersion0 = 32;
    private const int MinTailOfVersion1 = 24;
    private const int MaxStride = 256;
    private const int MaxBlockBytes = 8192;
    private const int MaxBlockElements = 256;
    private const int GroupElements = 16;
    private const int ChannelBytes = 4;

    /// <summary>How one byte of all the elements of a block is stored. Version 1 chooses among the first four.</summary>
    private enum Packing
    {
        NarrowGroups,
        WideGroups,
        Zeros,
        Literal,
        GroupsOfVersion0,
    }

    public static void Decode(ReadOnlySpan<byte> packed, int stride, Span<byte> output)
    {
        if (stride % ChannelBytes != 0 || stride > MaxStride)
            throw new InvalidDataException($"its stride of {stride} is not a multiple of {ChannelBytes} up to {MaxStride}");
        if (packed is not [Version0 or Version1, ..])
            throw MeshoptStream.UnknownHeader();

        // The tail holds the element before the first, and in version 1 the mode of each channel.
        bool isVersion1 = packed[0] == Version1;
        int channels = stride / ChannelBytes;
        int tail = stride + (isVersion1 ? channels : 0);
        var stream = new MeshoptStream(packed, Math.Max(tail, isVersion1 ? MinTailOfVersion1 : MinTailOfVersion0));
        ReadOnlySpan<byte> previous = packed[^tail..][..stride];
        ReadOnlySpan<byte> modes = isVersion1 ? packed[^channels..] : new byte[channels];

        int blockElements = Math.Min(MaxBlockBytes / stride / GroupElements * GroupElements, MaxBlockElements);
        Span<byte> column = stackalloc byte[MaxBlockElements];
        while (!output.IsEmpty)
        {
            int count = Math.Min(blockElements, output.Length / stride);
            ReadOnlySpan<byte> packings = isVersion1 ? stream.Take(channels) : default;
            for (int position = 0; position < stride; position++)
            {
                Packing packing = isVersion1 ? (Packing)TwoBits(packings, position) : Packing.GroupsOfVersion0;
                ReadColumn(ref stream, packing, count, column);
                for (int i = 0; i < count; i++)
                    output[i * stride + position] = column[i];
            }
            for (int i = 0; i < count; i++)
            {
                AddPrevious(output[..stride], previous, modes);
                previous = output[..stride];
                output = output[stride..];
            }
        }
        stream.CheckEnd();
    }

    private static int TwoBits(ReadOnlySpan<byte> bytes, int index) => (bytes[index / 4] >> (index % 4 * 2)) & 3;

    private static void ReadColumn(ref MeshoptStream stream, Packing packing, int count, scoped Span<byte> column)
    {
        if (packing == Packing.Zeros)
        {
            column.Clear();
            return;
        }
        if (packing == Packing.Literal)
        {
            stream.Take(count).CopyTo(column);
            return;
        }

        ReadOnlySpan<byte> bitWidths = packing switch
        {
            Packing.NarrowGroups => [0, 1, 2, 4],
            Packing.WideGroups => [1, 2, 4, 8],
            _ => [0, 2, 4, 8],
        };
        int groups = (count + GroupElements - 1) / GroupElements;
        ReadOnlySpan<byte> choices = stream.Take((groups + 3) / 4);
        for (int group = 0; group < groups; group++)
            ReadGroup(ref stream, bitWidths[TwoBits(choices, group)], column.Slice(group * GroupElements, GroupElements));
    }

    private static void ReadGroup(ref MeshoptStream stream, int bits, scoped Span<byte> group)
    {
        ReadOnlySpan<byte> fields = stream.Take(GroupElements * bits / 8);
        if (bits is 0 or 8)
        {
            group.Clear();
            fields.CopyTo(group);
            return;
        }

        // A field of all ones means that the value follows as a whole byte. Only single bits are packed lowest first.
        int allOnes = (1 << bits) - 1;
        for (int i = 0; i < GroupElements; i++)
        {
            int shift = bits == 1 ? i % 8 : 8 - bits - i * bits % 8;
            int field = (fields[i * bits / 8] >> shift) & allOnes;
            group[i] = field == allOnes ? stream.Byte() : (byte)field;
        }
    }

    /// <summary>Turns differences into values, four bytes at a time: as four bytes, two shorts, or one rotated XOR.</summary>
    private static void AddPrevious(Span<byte> element, ReadOnlySpan<byte> previous, ReadOnlySpan<byte> modes)
    {
        for (int channel = 0; channel < modes.Length; channel++)
        {
            Span<byte> bytes = element[(channel * ChannelBytes)..];
            uint difference = BinaryPrimitives.ReadUInt32LittleEndian(bytes);
            uint before = BinaryPrimitives.ReadUInt32LittleEndian(previous[(channel * ChannelBytes)..]);
            uint value = (modes[channel] & 0xf, modes[channel] >> 4) switch
            {
                (0, 0) => AddLanes(before, difference, 8),
                (1, 0) => AddLanes(before, difference, 16),
                (2, var rotation) => before ^ BitOperations.RotateRight(difference, rotation),
                _ => throw new InvalidDataException($"it has the unknown channel mode {modes[channel]}"),
            };
            BinaryPrimitives.WriteUInt32LittleEndian(bytes, value);
        }
    }

    private static uint AddLanes(uint before, uint differences, int laneBits)
    {
        uint mask = (1u << laneBits) - 1;
        uint sums = 0;
        for (int shift = 0; shift < 32; shift += laneBits)
            sums |= (((before >> shift) + MeshoptStream.Unzigzag((differences >> shift) & mask)) & mask) << shift;
        return sums;
    }
}
