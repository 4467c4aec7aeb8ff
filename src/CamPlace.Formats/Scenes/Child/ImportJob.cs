using System.Diagnostics;
using System.Text;

namespace CamPlace.Formats.Scenes.Child;

internal enum Tool : byte
{
    /// <summary>Assimp 4.1, as AssimpNet brings it. Answers with a <see cref="NodeTree"/>.</summary>
    BundledAssimp,

    /// <summary>The system's assimp program. Answers with a GLB file.</summary>
    SystemAssimp,

    /// <summary>Open CASCADE's DRAW program. Answers with a GLB file.</summary>
    OpenCascade,

    /// <summary>IfcOpenShell's program. Answers with an OBJ file in metres, with a group for each product.</summary>
    IfcConvert,

    /// <summary>Draco's decoder. Answers with a PLY file.</summary>
    Draco,
}

/// <summary>
/// What the parent asks of the child. A model travels as bytes, so no tool ever sees the name of a user's file.
/// </summary>
/// <param name="Program">The path of the tool's program, if it is one.</param>
/// <param name="Extension">The model's format, such as ".fbx".</param>
internal sealed record ImportJob(Tool Tool, string Program, string Extension, byte[] Content)
{
    /// <summary>How often a running job is checked against its limits.</summary>
    public static readonly TimeSpan Pulse = TimeSpan.FromMilliseconds(50);

    private long MemoryAllowed => (1L << 30) + 200L * Content.Length;

    /// <summary>The answer to give if a process has taken more memory than this job may.</summary>
    public Answer? CheckMemory(Process process)
    {
        try
        {
            process.Refresh();
            return process.WorkingSet64 > MemoryAllowed
                ? new(Outcome.Overran, $"it needed more than the limit of {MemoryAllowed >> 20} MB of memory")
                : null;
        }
        catch (InvalidOperationException)
        {
            return null; // It has just ended.
        }
    }

    /// <returns>Null once the parent has gone.</returns>
    public static ImportJob? Read(BinaryReader input)
    {
        try
        {
            return new((Tool)input.ReadByte(), input.ReadString(), input.ReadString(), input.ReadArray<byte>());
        }
        catch (IOException)
        {
            return null;
        }
    }

    public void Write(BinaryWriter output)
    {
        output.Write((byte)Tool);
        output.Write(Program);
        output.Write(Extension);
        output.WriteArray<byte>(Content);
        output.Flush();
    }
}

internal enum Outcome : byte
{
    Done,

    /// <summary>The tool cannot read this model.</summary>
    Failed,

    /// <summary>The model takes more time or memory than any of its size should, so no other tool is tried.</summary>
    Overran,

    /// <summary>The tool cannot run on this machine.</summary>
    Unavailable,
}

/// <param name="Content">The model if the job was done, and otherwise the reason.</param>
internal sealed record Answer(Outcome Outcome, byte[] Content)
{
    // Starts every answer, to distinguish it from text that a native library has printed.
    private const int Mark = 0x0CA3_91AC;

    public Answer(Outcome outcome, string reason)
        : this(outcome, Encoding.UTF8.GetBytes(reason)) { }

    public string Reason => Encoding.UTF8.GetString(Content);

    public static Answer Read(BinaryReader input) =>
        input.ReadInt32() == Mark
            ? new((Outcome)input.ReadByte(), input.ReadArray<byte>())
            : throw new IOException("The import process wrote something other than an answer.");

    public void Write(BinaryWriter output)
    {
        output.Write(Mark);
        output.Write((byte)Outcome);
        output.WriteArray<byte>(Content);
        output.Flush();
    }
}
