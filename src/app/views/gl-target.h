#pragma once

#include <epoxy/gl.h>

/* A multisampled buffer of colour and depth, which GtkGLArea does not offer. It starts as all
 * zeros. Both functions need the context to be current. */
typedef struct {
    GLuint framebuffer, renderbuffers[2];
    int width, height;
} BtGlTarget;

/* Binds it for reading and drawing. A new size loses the contents. */
void bt_gl_target_bind (BtGlTarget *target, int width, int height);
void bt_gl_target_clear (BtGlTarget *target);
