#include "views/gl-target.h"

#include <glib.h>

#define SAMPLES 4

void bt_gl_target_bind (BtGlTarget *target, int width, int height)
{
    const GLenum formats[] = { GL_RGBA8, GL_DEPTH_COMPONENT24 },
                 places[] = { GL_COLOR_ATTACHMENT0, GL_DEPTH_ATTACHMENT };
    GLint most = 0;

    if (target->framebuffer == 0) {
        glGenFramebuffers (1, &target->framebuffer);
        glGenRenderbuffers (2, target->renderbuffers);
    }
    glBindFramebuffer (GL_FRAMEBUFFER, target->framebuffer);
    if (width == target->width && height == target->height)
        return;
    glGetIntegerv (GL_MAX_SAMPLES, &most);
    for (size_t i = 0; i < 2; i++) {
        glBindRenderbuffer (GL_RENDERBUFFER, target->renderbuffers[i]);
        glRenderbufferStorageMultisample (GL_RENDERBUFFER, MIN (SAMPLES, most), formats[i], width,
                                          height);
        glFramebufferRenderbuffer (GL_FRAMEBUFFER, places[i], GL_RENDERBUFFER,
                                   target->renderbuffers[i]);
    }
    target->width = width;
    target->height = height;
}

void bt_gl_target_clear (BtGlTarget *target)
{
    glDeleteFramebuffers (1, &target->framebuffer);
    glDeleteRenderbuffers (2, target->renderbuffers);
    *target = (BtGlTarget){ 0 };
}
