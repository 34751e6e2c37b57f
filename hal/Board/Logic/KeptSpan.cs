#if NANOFRAMEWORK_1_0
using System;
#else
using SpanByte = byte[];
#endif

namespace YardController.Board;

/// <summary>
/// Hands a buffer to the SPI library without garbage. On nanoFramework a span is a heap object that is copied each time it is
/// loaded, unless it is boxed, and C# can neither box a span nor keep one. So the image command gives these two methods
/// the bodies that do. As they are written here they work the same, and leave 192 bytes a transfer.
/// </summary>
public static class KeptSpan
{
    /// <returns>Something for <see cref="Use"/>, and for nothing else.</returns>
    public static object Keep(byte[] buffer) => buffer;

    public static SpanByte Use(object kept) => (byte[])kept;
}
