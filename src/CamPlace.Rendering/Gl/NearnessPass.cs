using System.Diagnostics;
using System.Numerics;
using CamPlace.Core;
using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;
using CamPlace.Rendering.Layers;
using Silk.NET.OpenGL;

namespace CamPlace.Rendering.Gl;

/// <summary>
/// Draws a scene's layers into a one-channel float target. Each fragment writes its nearness and the greatest is kept,
/// which needs no depth buffer and loses no precision to a near or far plane.
/// </summary>
internal sealed unsafe class NearnessPass
{
    /// <summary>The images that a camera gives: the background, then the resting objects.</summary>
    public const int Planes = 2;

    /// <summary>Geometry is clipped this many metres from the camera.</summary>
    private const float NearPlane = 2e-4f;

    private const string VertexShader = """
        #version 330 core
        layout(location = 0) in vec3 corner;
        uniform mat4 toClip;
        void main() { gl_Position = vec4(corner, 1.0) * toClip; }
        """;

    private const string FragmentShader = """
        #version 330 core
        out float nearness;
        void main() { nearness = gl_FragCoord.w; }
        """;

    private readonly GL gl;
    private readonly (int First, uint Count)[] layers;
    private readonly int toClip;
    private (int Width, int Height) targetSize = (1, 1);

    public NearnessPass(GL gl, SceneLayers scene)
    {
        this.gl = gl;
        layers = Upload(scene);
        toClip = gl.GetUniformLocation(UseProgram(), "toClip");

        uint target = gl.GenRenderbuffer();
        gl.BindRenderbuffer(RenderbufferTarget.Renderbuffer, target);
        gl.RenderbufferStorage(RenderbufferTarget.Renderbuffer, InternalFormat.R32f, 1, 1);
        gl.BindFramebuffer(FramebufferTarget.Framebuffer, gl.GenFramebuffer());
        gl.FramebufferRenderbuffer(
            FramebufferTarget.Framebuffer,
            FramebufferAttachment.ColorAttachment0,
            RenderbufferTarget.Renderbuffer,
            target
        );
        gl.Enable(EnableCap.Blend);
        gl.BlendEquation(BlendEquationModeEXT.Max);
        Check("load the scene");
    }

    /// <summary>Queues a camera's images, and their transfer to the bound pixel buffer from a byte offset on.</summary>
    public void Queue(Camera camera, long offset)
    {
        Debug.Assert(offset >= 0 && offset % sizeof(float) == 0, "The pixel buffer is read back as floats.");
        Lens lens = camera.Model.SimulatedLens;
        SetCamera(camera, lens);
        for (int plane = 0; plane < Planes; plane++)
        {
            gl.Clear(ClearBufferMask.ColorBufferBit);
            gl.DrawArrays(PrimitiveType.Triangles, layers[plane].First, layers[plane].Count);
            long planeOffset = offset + (long)plane * lens.Width * lens.Height * sizeof(float);
            gl.ReadPixels(0, 0, (uint)lens.Width, (uint)lens.Height, PixelFormat.Red, PixelType.Float, (void*)planeOffset);
        }
    }

    /// <summary>OpenGL reports a failure only when asked, and would otherwise hand back a blank image.</summary>
    public void Check(string task)
    {
        if (gl.GetError() is var error and not GLEnum.NoError)
            throw new MachineException($"OpenGL could not {task} ({error}). Use --renderer cpu, or a smaller scene or image.");
    }

    private void SetCamera(Camera camera, Lens lens)
    {
        if (lens.Width > targetSize.Width || lens.Height > targetSize.Height)
        {
            targetSize = (Math.Max(lens.Width, targetSize.Width), Math.Max(lens.Height, targetSize.Height));
            gl.RenderbufferStorage(
                RenderbufferTarget.Renderbuffer,
                InternalFormat.R32f,
                (uint)targetSize.Width,
                (uint)targetSize.Height
            );
        }
        gl.Viewport(0, 0, (uint)lens.Width, (uint)lens.Height);

        // Image v maps to clip y unflipped, so rows are read back from the top. The far plane is at infinity.
        (Vector4 u, Vector4 v, Vector4 depth) = Projection.Of(camera);
        Matrix4x4 rows = Matrix4x4.Create(
            2 * u / lens.Width - depth,
            2 * v / lens.Height - depth,
            depth - 2 * NearPlane * Vector4.UnitW,
            depth
        );
        gl.UniformMatrix4(toClip, 1, transpose: false, (float*)&rows);
    }

    private (int First, uint Count)[] Upload(SceneLayers scene)
    {
        Debug.Assert(sizeof(Vector3) == 3 * sizeof(float), "Corners are uploaded as tightly packed floats.");
        Mesh[][] meshes = [[.. scene.Background], [.. scene.Resting]];
        gl.BindVertexArray(gl.GenVertexArray());
        gl.BindBuffer(BufferTargetARB.ArrayBuffer, gl.GenBuffer());
        long total = meshes.SelectMany(layer => layer).Sum(mesh => (long)mesh.Corners.Length);
        gl.BufferData(BufferTargetARB.ArrayBuffer, (nuint)(total * sizeof(Vector3)), null, BufferUsageARB.StaticDraw);
        gl.VertexAttribPointer(0, 3, VertexAttribPointerType.Float, normalized: false, 0, null);
        gl.EnableVertexAttribArray(0);

        var ranges = new (int, uint)[meshes.Length];
        int next = 0;
        for (int layer = 0; layer < meshes.Length; layer++)
        {
            int first = next;
            foreach (Mesh mesh in meshes[layer])
            {
                gl.BufferSubData(BufferTargetARB.ArrayBuffer, (nint)next * sizeof(Vector3), mesh.Corners);
                next += mesh.Corners.Length;
            }
            ranges[layer] = (first, (uint)(next - first));
        }
        return ranges;
    }

    private uint UseProgram()
    {
        uint program = gl.CreateProgram();
        foreach (
            (ShaderType type, string source) in new[]
            {
                (ShaderType.VertexShader, VertexShader),
                (ShaderType.FragmentShader, FragmentShader),
            }
        )
        {
            uint shader = gl.CreateShader(type);
            gl.ShaderSource(shader, source);
            gl.CompileShader(shader);
            gl.AttachShader(program, shader);
        }
        gl.LinkProgram(program);
        if (gl.GetProgram(program, ProgramPropertyARB.LinkStatus) == 0)
            throw new MachineException(
                $"OpenGL rejected the shaders ({gl.GetProgramInfoLog(program).Trim()}). Use --renderer cpu."
            );
        gl.UseProgram(program);
        return program;
    }
}
