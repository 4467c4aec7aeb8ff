using CamPlace.Core;
using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Imaging;
using CamPlace.Core.Scenes;
using CamPlace.Rendering.Cpu;
using CamPlace.Rendering.Gl;

namespace CamPlace.Rendering;

/// <summary>Chooses a renderer.</summary>
public static class Renderers
{
    private static readonly string[] SoftwareDevices =
    [
        "llvmpipe",
        "softpipe",
        "swiftshader",
        "software",
        "basic render",
        "gdi generic",
    ];

    /// <param name="check">A typical camera. With <c>auto</c>, OpenGL is taken only if its image agrees with the CPU's.</param>
    /// <returns>The renderer, and why it was chosen.</returns>
    public static (IRenderer Renderer, string Reason) Create(RendererChoice choice, Scene scene, int threads, Camera check)
    {
        if (choice == RendererChoice.Gl)
        {
            var gl = new GlRenderer(scene, threads);
            return (gl, $"as asked, on {gl.Device}");
        }

        var cpu = new CpuRenderer(scene, threads);
        return choice == RendererChoice.Cpu ? (cpu, "as asked")
            : MayHaveGpu() ? PreferGpu(cpu, scene, threads, check)
            : (cpu, "this machine has no GPU");
    }

    internal static (IRenderer Renderer, string Reason) PreferGpu(IRenderer cpu, Scene scene, int threads, Camera check)
    {
        GlRenderer? gl = null;
        string reason;
        try
        {
            gl = new(scene, threads);
            if (SoftwareDevices.Any(name => gl.Device.Contains(name, StringComparison.OrdinalIgnoreCase)))
                reason = $"OpenGL runs in software here ({gl.Device})";
            else if (Agree(cpu, gl, check))
                return (gl, $"{gl.Device} agrees with the CPU on a check view");
            else
                reason = $"{gl.Device} disagrees with the CPU on a check view";
        }
        catch (MachineException)
        {
            reason = "OpenGL is not usable here";
        }
        gl?.Dispose();
        return (cpu, reason);
    }

    /// <summary>Whether at most one pixel in 200 differs in depth by more than a percent. Edges may fall either way.</summary>
    internal static bool Agree(IRenderer one, IRenderer other, Camera check)
    {
        float[] first = Pixels(one);
        float[] second = Pixels(other);
        return first.Zip(second).Count(pair => !(Math.Abs(pair.First - pair.Second) <= 0.01 * pair.First)) <= first.Length / 200;

        float[] Pixels(IRenderer renderer) => renderer.Render([check], footage =>
            {
                DepthImage image = footage.Frame(0, Sensor.Depth);
                return Enumerable
                    .Range(0, image.Width * image.Height)
                    .Select(i => image[i % image.Width, i / image.Width])
                    .ToArray();
            })[0];
    }

    // On Linux a GPU has a device file. Looking for one spares a server the half second that OpenGL takes to start.
    private static bool MayHaveGpu() =>
        !OperatingSystem.IsLinux()
        || File.Exists("/dev/nvidiactl")
        || File.Exists("/dev/dxg")
        || Directory.Exists("/dev/dri") && Directory.EnumerateFiles("/dev/dri", "renderD*").Any();
}
