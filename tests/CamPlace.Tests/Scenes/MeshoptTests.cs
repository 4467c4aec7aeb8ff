using System.Runtime.InteropServices;
using CamPlace.Formats.Scenes.Gltf.Meshopt;

namespace CamPlace.Tests.Scenes;

/// <summary>Streams packed by hand, by the rules of the KHR_meshopt_compression specification.</summary>
public sealed class MeshoptTests
{
    [Fact]
    public void Version_0_adds_differences_of_two_and_four_bits_to_the_baseline()
    {
        // The first byte's codes are 2, 1 and an escaped 20; the second's are 14, 0, 5. The others do not change.
        byte[] packed =
        [
            0xa0, 1, 0b10_01_11_00, 0, 0, 0, 20, 2, 0xe0, 0x50, 0, 0, 0, 0, 0, 0, 0, 0,
            .. new byte[28], 100, 250, 7, 9,
        ];

        Assert.Equal([101, 1, 7, 9, 100, 1, 7, 9, 110, 254, 7, 9], MeshoptCodec.Decode(packed, "ATTRIBUTES", "NONE", 3, 4));
    }

    /// <summary>The differences are 0x0000_0302 and 0x0000_0100: the first byte in one-bit groups, the second as it is.</summary>
    [Theory]
    [InlineData(0x00, 0x0000_fe00u, 0x0000_fd00u)] // Bytes: +1 and -2, then 0 and -1.
    [InlineData(0x01, 0x0000_0280u, 0x0000_0300u)] // Shorts: +385, then +128.
    [InlineData(0x42, 0x2000_00cfu, 0x2000_00dfu)] // XOR, rotated by four bits.
    public void Version_1_applies_the_mode_of_each_channel(byte mode, uint first, uint second)
    {
        byte[] packed = [0xa1, 0b10_10_11_00, 1, 0b01, 0, 2, 3, 1, .. new byte[19], 0xff, 0, 0, 0, mode];

        Assert.Equal([first, second], As<uint>(MeshoptCodec.Decode(packed, "ATTRIBUTES", "NONE", 2, 4)));
    }

    [Fact]
    public void Triangles_follow_earlier_edges_and_vertices()
    {
        // Three new corners; the newest edge and a new corner; then an explicit 9, its neighbour 10, and the 9 from the history.
        byte[] packed = [0xe1, 0xf0, 0x00, 0x1f, 0x0e, 0x11, 18, .. new byte[16]];

        Assert.Equal(
            [0, 1, 2, 0, 2, 3, 3, 2, 9, 3, 9, 10, 10, 9, 9],
            As<ushort>(MeshoptCodec.Decode(packed, "TRIANGLES", "NONE", 15, 2))
        );
    }

    [Fact]
    public void A_sequence_follows_two_baselines()
    {
        // +5 on the first, +100 on the second in two bytes, and -1 on the first.
        byte[] packed = [0xd1, 20, 0x91, 0x03, 2, 0, 0, 0, 0];

        Assert.Equal([5u, 100, 4], As<uint>(MeshoptCodec.Decode(packed, "INDICES", "NONE", 3, 4)));
    }

    [Theory]
    [InlineData("OCTAHEDRAL", new short[] { 3, 4, 7, 42 }, new short[] { 19660, 26214, 0, 42 })]
    [InlineData("OCTAHEDRAL", new short[] { 7, -7, 7, 0 }, new short[] { 0, 0, -32767, 0 })]
    [InlineData("QUATERNION", new short[] { 0, -7, 0, 4 + 1 }, new short[] { 0, 23170, 0, -23170 })]
    [InlineData("COLOR", new short[] { 5, 2, -1, 0b1111 }, new short[] { 8 * 4369 - 65536, 4 * 4369, 4 * 4369, -1 })]
    public void A_filter_restores_its_four_components(string filter, short[] stored, short[] expected)
    {
        MeshoptFilters.Undo(filter, 8, MemoryMarshal.AsBytes(stored.AsSpan()));

        Assert.Equal(expected, stored);
    }

    [Fact]
    public void The_exponential_filter_has_a_signed_exponent_and_mantissa()
    {
        byte[] data = [0xfd, 0xff, 0xff, 0xfe, 5, 0, 0, 3];

        MeshoptFilters.Undo("EXPONENTIAL", 4, data);

        Assert.Equal([-3 / 4f, 5 * 8f], As<float>(data));
    }

    [Theory]
    [InlineData("ATTRIBUTES", 4, "a2", "unknown header")]
    [InlineData("ATTRIBUTES", 6, "a0", "stride of 6")]
    [InlineData("ATTRIBUTES", 4, "a0", "holds less")]
    [InlineData("TRIANGLES", 2, "e100", "before the first")]
    [InlineData("TRIANGLES", 2, "e1f000", "holds more")]
    [InlineData("INDICES", 4, "d1ffffffffff", "longer than five bytes")]
    [InlineData("STRIPS", 4, "d1", "no mode STRIPS")]
    public void A_broken_stream_is_refused(string mode, int stride, string start, string message)
    {
        byte[] packed = [.. Convert.FromHexString(start), .. new byte[16]];

        var refusal = Assert.Throws<InvalidDataException>(() => MeshoptCodec.Decode(packed, mode, "NONE", 3, stride));

        Assert.Contains(message, refusal.Message);
    }

    private static T[] As<T>(byte[] bytes)
        where T : unmanaged => MemoryMarshal.Cast<byte, T>(bytes).ToArray();
}
